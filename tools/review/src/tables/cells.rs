//! How a struct becomes a row: each field is a column of its name, or a group of columns.

use std::slice::IterMut;

use elftal_common::geometry::Side;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::Shirt;

use crate::tables::table::{Column, Texts, Values};

/// One cell of a row, or several.
pub(crate) trait Cells {
    /// Adds its empty columns.
    fn declare(name: &str, columns: &mut Vec<Column>);

    /// Adds itself to the next columns.
    fn push(&self, columns: &mut IterMut<Column>);
}

/// What one cell holds.
pub(crate) trait Value {
    fn empty() -> Values;

    fn add_to(&self, values: &mut Values);
}

fn column<T: Value>(name: &str, optional: bool) -> Column {
    Column {
        name: name.to_owned(),
        optional,
        present: Vec::new(),
        values: T::empty(),
    }
}

fn push(value: Option<&impl Value>, columns: &mut IterMut<Column>) {
    let Some(column) = columns.next() else { return };
    column.present.push(value.is_some());
    if let Some(value) = value {
        value.add_to(&mut column.values);
    }
}

macro_rules! values {
    ($($type:ty => $kind:ident($store:ty), |$value:ident| $stored:expr;)*) => {$(
        impl Value for $type {
            fn empty() -> Values {
                Values::$kind(<$store>::default())
            }

            fn add_to(&self, values: &mut Values) {
                if let (Values::$kind(values), $value) = (values, *self) {
                    values.push($stored);
                }
            }
        }

        impl Cells for $type {
            fn declare(name: &str, columns: &mut Vec<Column>) {
                columns.push(column::<Self>(name, false));
            }

            fn push(&self, columns: &mut IterMut<Column>) {
                push(Some(self), columns);
            }
        }
    )*};
}

values! {
    bool => Flags(Vec<bool>), |flag| flag;
    u32 => Integers(Vec<i64>), |count| count.into();
    Shirt => Integers(Vec<i64>), |shirt| shirt.number().into();
    PlayerTypeId => Integers(Vec<i64>), |kind| kind.0.into();
    // Adding zero turns the -0 of a mirrored value into 0.
    f32 => Floats(Vec<f32>), |number| number + 0.0;
    f64 => Doubles(Vec<f64>), |number| number;
    &str => Texts(Texts), |text| text;
    Side => Texts(Texts), |side| ["left", "right"][side.index()];
}

impl<T: Value> Cells for Option<T> {
    fn declare(name: &str, columns: &mut Vec<Column>) {
        columns.push(column::<T>(name, true));
    }

    fn push(&self, columns: &mut IterMut<Column>) {
        push(self.as_ref(), columns);
    }
}

/// A value for each side, as `NAME_left` and `NAME_right`.
impl<T: Cells> Cells for [T; 2] {
    fn declare(name: &str, columns: &mut Vec<Column>) {
        T::declare(&format!("{name}_left"), columns);
        T::declare(&format!("{name}_right"), columns);
    }

    fn push(&self, columns: &mut IterMut<Column>) {
        self.iter().for_each(|side| side.push(columns));
    }
}

/// Declares structs whose fields are columns, in that order.
macro_rules! columns {
    ($($(#[$doc:meta])* struct $name:ident<'a> { $($field:ident: $type:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Default)]
        pub(crate) struct $name<'a> {
            $(pub $field: $type,)*
        }

        impl<'a> Cells for $name<'a> {
            fn declare(_: &str, columns: &mut Vec<Column>) {
                $(<$type>::declare(stringify!($field), columns);)*
            }

            fn push(&self, columns: &mut IterMut<Column>) {
                $(self.$field.push(columns);)*
            }
        }
    )*};
}
pub(crate) use columns;
