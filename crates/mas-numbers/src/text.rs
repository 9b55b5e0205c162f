//! From a file's bytes to its lines.

use crate::error::Error;

/// The most that is read.
pub const MAX_BYTES: usize = 20 << 20;

/// Lets a caller refuse a file before it loads it.
pub fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_BYTES { Err(Error::TooLarge) } else { Ok(()) }
}

/// UTF-8, or UTF-16 with its mark, as PowerShell writes it. Any other encoding garbles only names, never numbers.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    check_size(bytes.len())?;
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    if text.contains('\0') { Err(Error::NotText) } else { Ok(text) }
}

/// The first line, and the bytes that it takes up with its end, which may be any system's.
pub(crate) fn first_line(text: &str) -> (&str, usize) {
    let Some(end) = text.bytes().position(|byte| byte == b'\n' || byte == b'\r') else {
        return (text, text.len());
    };
    (&text[..end], end + if text[end..].starts_with("\r\n") { 2 } else { 1 })
}
