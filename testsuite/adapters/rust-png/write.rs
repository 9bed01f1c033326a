// Options: filter=0 to 4, fast, and stream, which hands the encoder a few bytes at a time.

use crate::{buffer_of, has_option, Outcome};
#[cfg(feature = "version-0-18")]
use png::Filter;
#[cfg(not(feature = "version-0-18"))]
use png::FilterType as Filter;
use std::io::{Cursor, Write};

struct Frame {
    samples: Vec<u8>,
    delay: Option<(u16, u16)>,
}

/// Takes one PAM off the input, and scales its samples to 8 or 16 bits.
fn read_source(input: &mut &[u8]) -> Outcome<(png::Info<'static>, Frame)> {
    let end = input.windows(7).position(|bytes| bytes == b"ENDHDR\n").ok_or("no header")? + 7;
    let words: Vec<&str> = std::str::from_utf8(&input[..end])?.split_whitespace().collect();
    let word = |key| words.iter().position(|word| *word == key).map(|at| words[at + 1]);
    let number = |key| word(key).unwrap_or("0").parse::<u32>();
    let mut info = png::Info::with_size(number("WIDTH")?, number("HEIGHT")?);
    let (channels, max) = (number("DEPTH")? as usize, number("MAXVAL")?);
    let (size, mut top) = if max > 255 { (2, 65535) } else { (1, 255) };
    info.bit_depth = png::BitDepth::from_u8(8 * size as u8).ok_or("bad depth")?;
    info.color_type = png::ColorType::from_u8([0, 4, 2, 6][channels - 1]).ok_or("bad type")?;
    if let Some(digits) = word("palette") {
        let byte = |at| u8::from_str_radix(&digits[2 * at..2 * at + 2], 16).unwrap_or(0);
        let bytes = |is_alpha| {
            (0..digits.len() / 2).filter(|at| (at % 4 == 3) == is_alpha).map(byte).collect()
        };
        (info.palette, info.trns) = (Some(bytes(false)), Some(bytes(true)));
        (info.color_type, top) = (png::ColorType::Indexed, max);
    }
    let (bytes, rest) =
        input[end..].split_at((info.width * info.height) as usize * channels * size);
    let samples = bytes.chunks(size).flat_map(|sample| {
        let value = sample.iter().fold(0, |sum, byte| sum << 8 | u32::from(*byte));
        ((value * top + max / 2) / max).to_be_bytes().into_iter().skip(4 - size)
    });
    let mut frame = Frame { samples: samples.collect(), delay: None };
    if let Some((numerator, denominator)) = word("delay").and_then(|delay| delay.split_once('/')) {
        frame.delay = Some((numerator.parse()?, denominator.parse()?));
        info.animation_control =
            Some(png::AnimationControl { num_frames: 0, num_plays: number("plays")? });
    }
    *input = rest;
    Ok((info, frame))
}

fn encode(info: &png::Info, frames: &[Frame]) -> Outcome<Vec<u8>> {
    let mut output = Vec::new();
    #[cfg(feature = "version-0-18")]
    let mut encoder = {
        let mut kept = info.clone();
        (kept.animation_control, kept.frame_control) = (None, None);
        (kept.uncompressed_latin1_text, kept.compressed_latin1_text, kept.utf8_text) =
            Default::default();
        png::Encoder::with_info(&mut output, kept)?
    };
    #[cfg(not(feature = "version-0-18"))]
    let mut encoder = png::Encoder::new(&mut output, info.width, info.height);
    encoder.set_color(info.color_type);
    encoder.set_depth(info.bit_depth);
    info.palette.iter().for_each(|palette| encoder.set_palette(palette.to_vec()));
    info.trns.iter().for_each(|trns| encoder.set_trns(trns.to_vec()));
    info.gama_chunk.iter().for_each(|gamma| encoder.set_source_gamma(*gamma));
    info.chrm_chunk.iter().for_each(|xy| encoder.set_source_chromaticities(*xy));
    if let (Some(control), Some(_)) = (info.animation_control, frames[0].delay) {
        encoder.set_animated(frames.len() as u32, control.num_plays)?;
    }
    for (number, filter) in [Filter::NoFilter, Filter::Sub, Filter::Up, Filter::Avg, Filter::Paeth]
        .into_iter()
        .enumerate()
    {
        if has_option(&format!("filter={number}")) {
            encoder.set_filter(filter);
        }
    }
    if has_option("fast") {
        encoder.set_compression(png::Compression::Fast);
    }
    let mut writer = encoder.write_header()?;
    info.uncompressed_latin1_text.iter().try_for_each(|text| writer.write_text_chunk(text))?;
    info.compressed_latin1_text.iter().try_for_each(|text| writer.write_text_chunk(text))?;
    info.utf8_text.iter().try_for_each(|text| writer.write_text_chunk(text))?;
    for frame in frames {
        if let Some((numerator, denominator)) = frame.delay {
            writer.set_frame_delay(numerator, denominator)?;
        }
        if has_option("stream") {
            let mut stream = writer.stream_writer()?;
            frame.samples.chunks(7).try_for_each(|piece| stream.write_all(piece))?;
            stream.finish()?;
        } else {
            writer.write_image_data(&frame.samples)?;
        }
    }
    writer.finish()?;
    Ok(output)
}

pub fn run(mut input: &[u8]) -> Outcome<Vec<u8>> {
    if !input.starts_with(b"P7") {
        let mut reader = png::Decoder::new(Cursor::new(input)).read_info()?;
        let mut samples = buffer_of(reader.output_buffer_size())?;
        reader.next_frame(&mut samples)?;
        let mut info = reader.info().clone();
        // The crate reads a key of up to 8 bits as one byte for each sample, and writes what it is given.
        if info.color_type != png::ColorType::Indexed && info.bit_depth != png::BitDepth::Sixteen {
            info.trns = info.trns.map(|key| key.iter().flat_map(|sample| [0, *sample]).collect());
        }
        let frames = [Frame { samples, delay: None }];
        // An encoder that cannot interlace says so.
        return encode(&info, &frames).or_else(|_| {
            info.interlaced = false;
            encode(&info, &frames)
        });
    }
    let (info, first) = read_source(&mut input)?;
    let mut frames = vec![first];
    while !input.is_empty() {
        let (other, frame) = read_source(&mut input)?;
        if (&other.palette, &other.trns) != (&info.palette, &info.trns) {
            return Err("the crate takes one palette for all frames".into());
        }
        frames.push(frame);
    }
    encode(&info, &frames)
}
