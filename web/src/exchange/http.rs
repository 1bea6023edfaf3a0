//! One GET request, made politely.

use std::pin::pin;
use std::time::Duration;

use futures::future::{Either, select};
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortController, Blob, RequestCache, RequestCredentials, RequestInit, RequestRedirect,
    Response, ResponseType,
};

use super::failure::Failure;
use crate::browser;

const TO_ANSWER: Duration = Duration::from_secs(30);
/// In seconds, before each new try of a busy or failing service.
const WAITS: [u64; 3] = [1, 3, 9];
/// A service that asks for a longer wait is not tried again.
const LONGEST_WAIT: u64 = 30;

/// Ends its request when it is dropped, as it is on Cancel.
struct Aborting(AbortController);

impl Drop for Aborting {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// The whole body, asked for without cookies. A busy or failing service is tried again.
pub async fn get(address: &str) -> Result<Blob, Failure> {
    let mut waits = WAITS.into_iter();
    loop {
        let (response, body) = once(address, RequestCredentials::Omit).await?;
        let asked =
            response.headers().get("retry-after").ok().flatten().and_then(|text| text.parse().ok());
        let wait = waits.next().map(|wait| wait.max(asked.unwrap_or(0)));
        match (response.status(), wait.filter(|wait| *wait <= LONGEST_WAIT)) {
            (200, _) => return Ok(body),
            (429 | 500..=510, Some(wait)) => browser::sleep(Duration::from_secs(wait)).await,
            (status, _) => return Err(Failure::Status(status)),
        }
    }
}

/// A redirect is not followed: the exchange makes none, and a proxy's leads to its sign-in page.
pub(super) async fn once(
    address: &str,
    credentials: RequestCredentials,
) -> Result<(Response, Blob), Failure> {
    let request = Aborting(AbortController::new().map_err(|_| Failure::NoConnection)?);
    let options = RequestInit::new();
    options.set_credentials(credentials);
    options.set_cache(RequestCache::NoStore);
    options.set_redirect(RequestRedirect::Manual);
    options.set_signal(Some(&request.0.signal()));
    let answered = async {
        let response = JsFuture::from(window().fetch_with_str_and_init(address, &options)).await;
        let response: Response = response.map_err(|_| Failure::NoConnection)?.unchecked_into();
        if response.type_() == ResponseType::Opaqueredirect {
            return Err(Failure::Redirected);
        }
        let body = JsFuture::from(response.blob().map_err(|_| Failure::Cut)?).await;
        Ok((response, body.map_err(|_| Failure::Cut)?.unchecked_into()))
    };
    match select(pin!(answered), pin!(browser::sleep(TO_ANSWER))).await {
        Either::Left((outcome, _)) => outcome,
        Either::Right(_) => Err(Failure::NoAnswer),
    }
}
