// The crate gives an animation's frames uncomposed, so this composes them.
// With the option "pieces", the crate gets seven bytes at a time.

use crate::{buffer_of, has_option, Outcome};
use std::io::{BufReader, Cursor};

type Pixel = [f64; 4];

fn pam_header(width: u32, height: u32, channels: usize, max: u32) -> Vec<u8> {
    format!("P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH {channels}\nMAXVAL {max}\nENDHDR\n").into()
}

fn pixel_of(bytes: &[u8], channels: usize) -> Pixel {
    let size = bytes.len() / channels;
    let sample =
        |at: usize| f64::from(bytes[at * size]) * 256.0 + f64::from(bytes[at * size + size - 1]);
    let step = usize::from(channels > 2);
    let alpha = if channels % 2 == 0 { sample(channels - 1) } else { 65535.0 };
    [sample(0), sample(step), sample(2 * step), alpha]
}

fn blend(top: Pixel, bottom: Pixel) -> Pixel {
    let below = bottom[3] * (1.0 - top[3] / 65535.0);
    let alpha = top[3] + below;
    let mix = |at: usize| (top[at] * top[3] + bottom[at] * below) / alpha;
    if top[3] == 0.0 {
        bottom
    } else {
        [mix(0), mix(1), mix(2), alpha]
    }
}

pub fn run(input: &[u8]) -> Outcome<Vec<u8>> {
    let piece = if has_option("pieces") { 7.max(input.len() >> 12) } else { 1 << 16 };
    let mut decoder = png::Decoder::new(BufReader::with_capacity(piece, Cursor::new(input)));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info()?;
    let (width, height) = reader.info().size();
    let has_poster = reader.info().frame_control.is_none();
    let frames = reader.info().animation_control.map_or(0, |control| control.num_frames);
    let mut samples = buffer_of(reader.output_buffer_size())?;
    if frames == 0 || has_poster {
        let still = reader.next_frame(&mut samples)?;
        if frames == 0 {
            let max = (1 << still.bit_depth as u8) - 1;
            let header = pam_header(still.width, still.height, still.color_type.samples(), max);
            return Ok([&header, &samples[..still.buffer_size()]].concat());
        }
    }
    let mut canvas = vec![[0.0; 4]; width as usize * height as usize];
    let mut output = Vec::new();
    for _ in 0..frames {
        let frame = reader.next_frame(&mut samples)?;
        let control = reader.info().frame_control.ok_or("a frame has no fcTL")?;
        let channels = frame.color_type.samples();
        let mut shown = canvas.clone();
        let pixels = samples[..frame.buffer_size()].chunks(channels * frame.bit_depth as usize / 8);
        for (number, bytes) in (0..).zip(pixels) {
            let (x, y) =
                (control.x_offset + number % frame.width, control.y_offset + number / frame.width);
            let (at, top) = (y as usize * width as usize + x as usize, pixel_of(bytes, channels));
            let bottom = *shown.get(at).ok_or("a frame lies outside the image")?;
            shown[at] =
                if control.blend_op == png::BlendOp::Over { blend(top, bottom) } else { top };
            canvas[at] = match control.dispose_op {
                png::DisposeOp::None => shown[at],
                png::DisposeOp::Background => [0.0; 4],
                png::DisposeOp::Previous => bottom,
            };
        }
        output.extend(pam_header(width, height, 4, 65535));
        output.extend(
            shown.iter().flatten().flat_map(|sample| (sample.round() as u16).to_be_bytes()),
        );
    }
    Ok(output)
}
