//! Words as numbers and as text.

use horner_mrmm::gf_poly::{BigUint, Field, Poly};
use horner_mrmm::{Design, HornerForm, Register, Vector};

fn word(q: u64, coordinates: &[u64]) -> Vector {
    Vector::from_coordinates(&Field::new(q).unwrap(), coordinates).unwrap()
}

#[test]
fn coordinates_are_digits() {
    for (q, coordinates, number) in
        [(2, [1, 1, 0, 1], 13_u32), (3, [1, 0, 2, 1], 34), (256, [1, 2, 3, 4], 0x01020304)]
    {
        let (word, big) = (word(q, &coordinates), BigUint::from(number));
        assert_eq!((word.to_number(), word.to_u128()), (big.clone(), Some(number.into())));
        assert_eq!(Vector::from_number(word.field(), 4, &big), Ok(word));
    }
    assert_eq!((word(2, &[1; 129]).to_u128(), word(2, &[]).to_number()), (None, BigUint::ZERO));
    assert!(word(3, &[]).is_empty() && !word(3, &[0]).is_empty());
}

#[test]
fn products_are_taken_coordinate_by_coordinate() {
    assert_eq!(word(2, &[0, 0, 1, 1]).mul_coordinates(&word(2, &[0, 1, 0, 1])), Ok(word(2, &[0, 0, 0, 1])));
    assert_eq!(word(5, &[2, 3, 4]).mul_coordinates(&word(5, &[0, 3, 4])), Ok(word(5, &[0, 4, 1])));
}

#[test]
fn words_and_matrices_print() {
    assert_eq!(format!("{0} {0:?}", word(3, &[1, 0, 2])), "(1, 0, 2) (1, 0, 2)");
    let h = HornerForm::new(&"x^4 + x + 1".parse().unwrap(), 2).unwrap().matrix().unwrap();
    assert_eq!(h.to_string(), "[x^2   x + 1]\n[  1     x^2]");
    assert_eq!(
        (h.rows()[0][1].to_string(), format!("{:?}", h.coefficient(0))),
        ("x + 1".into(), "[(0, 1), (1, 0)]".into())
    );
}

/// The state comes from a separate implementation in PARI/GP.
#[test]
fn a_seeded_state_is_frozen() {
    let f = Poly::parse(&Field::new(5).unwrap(), "x^6 + 2x^4 + 2x^3 + 3x^2 + 3x + 2").unwrap();
    let register = Register::from_seed(Design::new(&f, 2, 3).unwrap(), 7);
    assert_eq!(register.state(), [word(5, &[3, 0]), word(5, &[4, 3]), word(5, &[1, 3])]);
}
