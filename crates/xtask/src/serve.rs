//! Serves `dist/` to this computer only.

use std::fs::File;
use std::net::Ipv4Addr;
use std::path::Path;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

use crate::shell::root;

const DEFAULT_PORT: u16 = 8000;
/// Asks the system for any port that is free.
const ANY_PORT: u16 = 0;

pub fn serve(port: Option<u16>) -> Result<()> {
    crate::build::build()?;
    let listen = |port: u16| Server::http((Ipv4Addr::LOCALHOST, port));
    let server = match port {
        Some(port) => listen(port),
        None => listen(DEFAULT_PORT).or_else(|_| listen(ANY_PORT)),
    };
    let server = server.map_err(|error| anyhow!("the port cannot be used: {error}"))?;
    println!("MAS Lab is at http://{}/ (Ctrl+C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        // A browser that has gone away is no reason to stop.
        let _ = match file_for(request.url()) {
            Some(response) => request.respond(response),
            None => request.respond(Response::from_string("Not found").with_status_code(404)),
        };
    }
    Ok(())
}

/// `dist/` is flat, so only the last part of the path counts and no request can leave the folder.
fn file_for(url: &str) -> Option<Response<File>> {
    let (url_path, _query) = url.split_once('?').unwrap_or((url, ""));
    let name = Path::new(url_path).file_name().unwrap_or("index.html".as_ref());
    let path = root().join("dist").join(name);
    let content_type = match path.extension()?.to_str()? {
        "html" => "text/html; charset=utf-8",
        "js" => "text/javascript",
        "css" => "text/css",
        "wasm" => "application/wasm",
        _ => "text/plain; charset=utf-8",
    };
    let mut response = Response::from_file(File::open(path).ok()?);
    response.add_header(Header::from_bytes("Content-Type", content_type).ok()?);
    response.add_header(Header::from_bytes("Cache-Control", "no-cache").ok()?);
    Some(response)
}
