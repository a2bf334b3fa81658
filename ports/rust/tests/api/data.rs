use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::Debug;

use copse::{ROOT, Result, Tree};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};

fn holding<T: Clone + Serialize>(data: T) -> Result<Tree<T>> {
    let mut tree = Tree::new();
    tree.create("a", ROOT, data)?;
    Ok(tree)
}

fn assert_refused<T: Clone + Serialize + Debug>(data: T) {
    assert_eq!(holding(data).unwrap_err().code(), "invalid_data");
}

fn round_trip<T: Clone + Serialize + DeserializeOwned>(data: T) -> T {
    let copy: Tree<T> = Tree::from_json(holding(data).unwrap().to_json().unwrap()).unwrap();
    copy.node("a").unwrap().data().unwrap().clone()
}

pub(crate) fn nested(depth: usize) -> Value {
    (0..depth).fold(json!(0.5), |inner, _| Value::Array(vec![inner]))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Unit,
    Newtype(Box<Shape>),
    Tuple(i8, char),
    Struct { by_number: BTreeMap<u64, Option<bool>> },
}

#[test]
fn data_is_laid_out_as_serde_json_would() {
    let by_number = BTreeMap::from([(u64::MAX, Some(true)), (2, None)]);
    let data = vec![
        Shape::Newtype(Box::new(Shape::Unit)),
        Shape::Tuple(-1, '🌳'),
        Shape::Struct { by_number },
    ];
    assert_eq!(json!(holding(&data).unwrap())["a"]["data"], json!(data));
    assert_eq!(round_trip(data.clone()), data);
}

#[test]
fn doubles_come_back_to_the_last_bit() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut doubles = vec![0.1 + 0.2, 5e-324, 1e21, f64::MAX, 1.0, -0.0, 2f64.powi(64)];
    doubles.extend((0..5000).map(|_| f64::from_bits(rng.u64(..))).filter(|n| n.is_finite()));
    let bits = |doubles: &[f64]| doubles.iter().map(|n| n.to_bits()).collect::<Vec<_>>();
    assert_eq!(bits(&round_trip(doubles.clone())), bits(&doubles));
    assert_eq!(round_trip(json!(doubles)), json!(doubles));

    let tree = holding(doubles).unwrap();
    let text = serde_json::to_string_pretty(&tree).unwrap();
    assert_eq!(serde_json::from_str::<Tree<Vec<f64>>>(&text).unwrap(), tree);
}

#[test]
fn a_float_is_the_number_that_it_prints_as() {
    assert_eq!(holding(0.1_f32).unwrap().digest(), holding(0.1_f64).unwrap().digest());
    let rounds_twice = f32::from_bits(0x15ae_43fd);
    assert_eq!(round_trip([0.1, f32::MAX, rounds_twice]), [0.1, f32::MAX, rounds_twice]);
}

#[test]
fn a_whole_number_fits_an_integer_however_it_is_spelled() {
    let text = r#"{"a":{"id":"a","parent":null,"index":0,"data":[1.0,-0,1e3,0.5]}}"#;
    assert_eq!(Tree::from_json(text), holding((1_u8, 0_u8, 1000_i64, 0.5)));
}

#[test]
fn what_json_would_change_is_refused() {
    #[derive(Clone, Debug, Serialize)]
    struct Clash {
        name: u8,
        #[serde(flatten)]
        rest: Value,
    }
    assert_refused(vec![Some(f64::NAN)]);
    assert_refused(f32::INFINITY);
    assert_refused(9_007_199_254_740_993_u64);
    assert_refused(json!({ "n": i64::MIN }));
    assert_refused(10_u128.pow(20));
    assert_refused(BTreeMap::from([((1, 2), 3)]));
    assert_refused(Clash { name: 1, rest: json!({ "name": 2 }) });
    assert_eq!(round_trip(9_007_199_254_740_994_u64), 9_007_199_254_740_994);
}

#[test]
fn data_may_be_100_deep() {
    let variants = |depth| (0..depth).fold(Shape::Unit, |inner, _| Shape::Newtype(Box::new(inner)));
    assert_eq!(round_trip(nested(100)), nested(100));
    assert_eq!(round_trip(variants(100)), variants(100));
    assert_refused(nested(101));
    assert_refused(variants(101));
}

#[test]
fn raw_json_is_checked_like_any_other() {
    let raw = |text: &str| RawValue::from_string(text.to_owned()).unwrap();
    assert_eq!(json!(holding(raw("[1, {}]")).unwrap())["a"]["data"], json!([1, {}]));
    assert_refused(raw(r#"{"k":1,"k":2}"#));
    assert_refused([raw(&nested(100).to_string())]);
}

#[test]
fn data_spoiled_in_place_is_not_written() {
    let tree = holding(Cell::new(1.0)).unwrap();
    tree.node("a").unwrap().data().unwrap().set(f64::NAN);
    for error in [tree.to_json().unwrap_err(), tree.digest().unwrap_err()] {
        assert_eq!(error.code(), "invalid_data");
        assert_eq!(
            error.to_string(),
            r#""a" cannot hold this: JSON has no NaN; use null or a string"#
        );
    }
}
