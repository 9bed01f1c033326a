// The png crate returns frames uncomposed, so certify it with --no-animation.

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut decoder = png::Decoder::new(std::io::stdin());
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info()?;
    let mut samples = Vec::new();
    samples.try_reserve_exact(reader.output_buffer_size())?;
    samples = vec![0; samples.capacity()];
    let frame = reader.next_frame(&mut samples)?;
    let max = (1u32 << frame.bit_depth as u8) - 1;
    let mut output = std::io::stdout();
    write!(output, "P7\nWIDTH {}\nHEIGHT {}\n", frame.width, frame.height)?;
    write!(output, "DEPTH {}\nMAXVAL {}\nENDHDR\n", frame.color_type.samples(), max)?;
    Ok(output.write_all(&samples[..frame.buffer_size()])?)
}
