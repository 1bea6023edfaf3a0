//! Ties each request to the one type of reply that it gets.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Something to ask of a worker. Bulk goes beside a request or a reply, as its attachment.
pub trait Request: Into<Self::Any> {
    /// All the requests that the same worker takes.
    type Any: Serialize;
    type Reply: Serialize + DeserializeOwned;

    /// The only way to make an [`Answer`], so that a worker cannot reply with another type.
    fn answer(&self, reply: &Self::Reply) -> Answer {
        Answer { reply: pack(reply), attachment: None }
    }
}

/// A packed reply and its attachment.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    pub reply: Vec<u8>,
    pub attachment: Option<Vec<u8>>,
}

impl Answer {
    pub fn with_attachment(self, bytes: Vec<u8>) -> Self {
        Self { attachment: Some(bytes), ..self }
    }
}

/// A value as bytes.
pub fn pack(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("messages are plain data")
}

/// The value in bytes that [`pack`] made.
pub fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}

/// Declares the enum of one worker's requests, and the reply to each.
macro_rules! requests {
    ($(#[$doc:meta])* pub enum $any:ident { $($request:ident => $reply:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
        pub enum $any {
            $($request($request),)*
        }

        $(
            impl From<$request> for $any {
                fn from(request: $request) -> Self {
                    Self::$request(request)
                }
            }

            impl $crate::request::Request for $request {
                type Any = $any;
                type Reply = $reply;
            }
        )*
    };
}
pub(crate) use requests;
