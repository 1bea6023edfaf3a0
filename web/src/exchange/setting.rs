//! Where the site sends requests for prices: `reference/exchange.txt`.

use leptos::prelude::window;
use todtom_core::iss;
use web_sys::{RequestCredentials, Url};

use super::failure::Failure;
use super::http;
use crate::browser;

const FILE: &str = "reference/exchange.txt";
const MOST_BYTES: usize = 8 << 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    Off,
    /// The exchange's address or a mirror's, with its last slash.
    To(String),
}

impl Route {
    /// Only a site that plainly has no such file is taken to allow the exchange: a failure may hide an `off`.
    pub async fn of_site() -> Result<Self, Failure> {
        let (response, body) = http::once(FILE, RequestCredentials::SameOrigin).await?;
        let bytes = match response.status() {
            404 => Some(Vec::new()),
            200 => browser::start_of(&body, MOST_BYTES).await,
            _ => None,
        };
        let text = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
        let (text, page) =
            text.zip(window().location().href().ok()).ok_or(Failure::SettingUnread)?;
        Self::read(&text, &page)
    }

    /// `page` is the address that a mirror's may be relative to.
    fn read(text: &str, page: &str) -> Result<Self, Failure> {
        let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
        let lines = Vec::from_iter(lines.filter(|line| !line.is_empty() && !line.starts_with('#')));
        let line = match lines[..] {
            [] => iss::ADDRESS,
            [line] if line.eq_ignore_ascii_case("off") => return Ok(Self::Off),
            [line] if line.contains('/') && !line.contains([' ', '<', '?', '#']) => line,
            _ => return Err(Failure::SettingUnread),
        };
        let resolved =
            |address| Url::new_with_base(address, page).map_err(|_| Failure::SettingUnread);
        let url = resolved(line)?;
        let address = format!("{}/", url.href().trim_end_matches('/'));
        if address == iss::ADDRESS || url.origin() == resolved("./")?.origin() {
            Ok(Self::To(address))
        } else {
            Err(Failure::ForeignMirror(address))
        }
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn only_the_exchange_or_the_sites_own_host_can_be_named() {
        let read = |text| Route::read(text, "http://desk.test/tools/todtom/#/margin");
        let to = |address: &str| Ok(Route::To(address.into()));
        assert_eq!(read("# nothing yet\n"), to("https://iss.moex.com/iss/"));
        assert_eq!(read("\u{feff}OFF\r\n"), Ok(Route::Off));
        assert_eq!(read("/iss"), to("http://desk.test/iss/"));
        assert_eq!(read("../iss/"), to("http://desk.test/tools/iss/"));
        assert_eq!(
            read("//other.test/iss/"),
            Err(Failure::ForeignMirror("http://other.test/iss/".into()))
        );
        for text in ["of", "<html></html>", "Access denied", "/iss/\noff"] {
            assert_eq!(read(text), Err(Failure::SettingUnread), "{text}");
        }
    }
}
