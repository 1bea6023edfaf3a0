//! The exchange's number for a trade.

/// A trade number, kept small: its digits order trades, and a hash of the rest tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TradeNumber {
    /// High and low halves, so that the type needs no 8-byte alignment.
    digits: [u32; 2],
    rest: u32,
}

impl TradeNumber {
    /// Sorts after every number, and equal to itself, so that file order decides.
    const NOT_GIVEN: Self = Self { digits: [u32::MAX; 2], rest: u32::MAX };

    #[inline]
    pub fn new(text: &str) -> Self {
        let (mut digits, mut rest, mut has_digits) = (0_u64, 0_u32, false);
        for byte in text.bytes() {
            let digit = byte.is_ascii_digit().then(|| u64::from(byte - b'0'));
            has_digits |= digit.is_some();
            match digit.and_then(|digit| digits.checked_mul(10)?.checked_add(digit)) {
                Some(longer) => digits = longer,
                // Spaces group the digits of one number.
                None if byte == b' ' || !byte.is_ascii() && has_digits => {}
                None => rest = rest.wrapping_mul(131).wrapping_add(byte.into()),
            }
        }
        if digits == 0 {
            return Self::NOT_GIVEN;
        }
        Self { digits: [(digits >> 32) as u32, digits as u32], rest }
    }

    /// Whether the two differ at most in their letters, as `101` and `B101` do.
    pub fn has_digits_of(self, other: Self) -> bool {
        self.digits == other.digits
    }

    pub fn is_given(self) -> bool {
        self != Self::NOT_GIVEN
    }
}
