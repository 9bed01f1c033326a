use crate::{buffer_of, Outcome};
use std::io::Cursor;

fn quoted(text: &str) -> String {
    let units: String = text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
    format!("\"{units}\"")
}

fn text_item(keyword: &str, text: &str) -> String {
    format!("{{\"keyword\":{},\"text\":{}}}", quoted(keyword), quoted(text))
}

pub fn run(input: &[u8]) -> Outcome<Vec<u8>> {
    let mut reader = png::Decoder::new(Cursor::new(input)).read_info()?;
    let mut samples = buffer_of(reader.output_buffer_size())?;
    let animation = reader.info().animation_control;
    let stills = u32::from(reader.info().frame_control.is_none());
    let mut delays = Vec::new();
    for _ in 0..stills + animation.map_or(0, |control| control.num_frames) {
        reader.next_frame(&mut samples)?;
        delays.extend(reader.info().frame_control.map(|frame| {
            f64::from(frame.delay_num)
                / f64::from(if frame.delay_den == 0 { 100 } else { frame.delay_den })
        }));
    }
    #[cfg(feature = "version-0-18")]
    reader.finish()?;

    let info = reader.info();
    let (mut texts, mut international) = (Vec::new(), Vec::new());
    texts
        .extend(info.uncompressed_latin1_text.iter().map(|one| text_item(&one.keyword, &one.text)));
    for one in &info.compressed_latin1_text {
        texts.push(text_item(&one.keyword, &one.get_text()?));
    }
    for one in &info.utf8_text {
        texts.push(text_item(&one.keyword, &one.get_text()?));
        international.push(format!(
            "{{\"keyword\":{},\"language\":{},\"translation\":{},\"compressed\":{}}}",
            quoted(&one.keyword),
            quoted(&one.language_tag),
            quoted(&one.translated_keyword),
            one.compressed
        ));
    }
    let is_transparent = info.trns.is_some() || info.color_type.samples() % 2 == 0;
    let hexadecimal =
        |bytes: &[u8]| quoted(&bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    let members = [
        ("size", Some(format!("{:?}", [info.width, info.height]))),
        ("depth", Some((info.bit_depth as u8).to_string())),
        ("transparent", Some(is_transparent.to_string())),
        ("text", Some(format!("[{}]", texts.join(",")))),
        ("iTXt", Some(format!("[{}]", international.join(",")))),
        ("PLTE", info.palette.as_ref().map(|palette| format!("{palette:?}"))),
        ("iCCP", info.icc_profile.as_deref().map(hexadecimal)),
        ("gAMA", info.gama_chunk.map(|gamma| gamma.into_scaled().to_string())),
        ("sRGB", info.srgb.map(|intent| (intent as u8).to_string())),
        (
            "cHRM",
            info.chrm_chunk.map(|xy| {
                let points = [xy.white, xy.red, xy.green, xy.blue];
                format!("{:?}", points.map(|(x, y)| [x.into_scaled(), y.into_scaled()]).concat())
            }),
        ),
        (
            "pHYs",
            info.pixel_dims.map(|size| format!("{:?}", [size.xppu, size.yppu, size.unit as u32])),
        ),
        ("delays", Some(format!("{delays:?}"))),
        ("plays", animation.map(|control| control.num_plays.to_string())),
        ("frames", animation.map(|control| control.num_frames.to_string())),
    ];
    let pairs =
        members.map(|(name, value)| format!("\"{name}\":{}", value.as_deref().unwrap_or("null")));
    Ok(format!("{{{}}}", pairs.join(",")).into())
}
