pub const TAILS: &[(u16, u32)] = &[];
