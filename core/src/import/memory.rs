//! Room in wasm memory for a large file.

/// Grows wasm memory once, for what will be made of a file of `size` bytes. The allocator would
/// grow it a page at a time, and an engine takes long over each step.
pub fn make_room(size: usize) {
    if cfg!(target_arch = "wasm32") {
        let mut room = Vec::<u8>::new();
        // If there is no such room, the file may still fit.
        let _ = room.try_reserve_exact(size + size / 2);
        std::hint::black_box(room);
    }
}
