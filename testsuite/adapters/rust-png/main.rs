// A decoder. With --metadata it reads metadata, and with --write it is an encoder and an editor.

mod decode;
mod metadata;
mod write;

use std::io::{Read, Write};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn has_option(name: &str) -> bool {
    std::env::args().any(|word| word == name)
}

/// Version 0.17 gives the size, and version 0.18 gives it only if it fits.
fn buffer_of(size: impl Into<Option<usize>>) -> Outcome<Vec<u8>> {
    let size = size.into().ok_or("the image is too large")?;
    Vec::<u8>::new().try_reserve_exact(size)?;
    Ok(vec![0; size])
}

fn main() -> Outcome<()> {
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    let output = if has_option("--write") {
        write::run(&input)?
    } else if has_option("--metadata") {
        metadata::run(&input)?
    } else {
        decode::run(&input)?
    };
    Ok(std::io::stdout().write_all(&output)?)
}
