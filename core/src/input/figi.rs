//! FIGIs, by which T-Invest names an instrument.

/// As programs that use T-Invest's API pair them.
#[cfg(feature = "files")]
const OF_FX: [(&str, &str); 10] = [
    ("BBG0013HGFT4", "USDRUB_TOM"),
    ("BBG0013HJJ31", "EURRUB_TOM"),
    ("BBG0013HRTL0", "CNYRUB_TOM"),
    ("BBG0013HSW87", "HKDRUB_TOM"),
    ("BBG0013J12N1", "TRYRUB_TOM"),
    ("BBG0013HG026", "KZTRUB_TOM"),
    ("BBG0013HQ5K4", "CHFRUB_TOM"),
    ("BBG0013HQ5F0", "GBPRUB_TOM"),
    ("BBG000VJ5YR4", "GLDRUB_TOM"),
    ("BBG000VHQTD1", "SLVRUB_TOM"),
];

/// Whether `text` has the shape of a FIGI, of T-Invest's stand-in for one, or of its UID.
pub(crate) fn is_figi(text: &str) -> bool {
    let is_uid = text.len() == 36 && text.split('-').map(str::len).eq([8, 4, 4, 4, 12]);
    is_uid
        || text.len() == 12
            && ["BBG", "TCS", "FUT"].iter().any(|start| text.starts_with(start))
            && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z'))
}

/// The exchange's code, if it can be told: `FUTSI1226000` is `SI-12.26`, and `FUTUSDRUBF00` is `USDRUBF`.
#[cfg(feature = "files")]
pub(crate) fn code_of(figi: &str) -> Option<String> {
    let Some(future) = figi.strip_prefix("FUT").filter(|_| is_figi(figi)) else {
        return OF_FX.iter().find(|(known, _)| *known == figi).map(|(_, code)| (*code).to_owned());
    };
    let (asset, digits) = future.split_at(future.find(|symbol: char| symbol.is_ascii_digit())?);
    let is_padding = |rest: &str| rest.bytes().all(|byte| byte == b'0');
    if is_padding(digits) {
        return asset.ends_with('F').then(|| asset.to_owned());
    }
    let (month, year) = (digits.get(..2)?.parse::<u8>().ok()?, digits.get(2..4)?);
    ((1..=12).contains(&month) && is_padding(&digits[4..]))
        .then(|| format!("{asset}-{month}.{year}"))
}
