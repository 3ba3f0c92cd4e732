//! Rows of named figures, which serve as numbers, as lanes and as stored columns.

/// Defines a struct of like fields, with their names and conversions to and from an array.
#[macro_export]
macro_rules! record {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident { $($(#[$field_doc:meta])* $field:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #[repr(C)]
        $visibility struct $name<T = f64> {
            $($(#[$field_doc])* pub $field: T,)+
        }

        impl $name {
            /// The names of the fields, in order.
            pub const NAMES: [&str; [$(stringify!($field)),+].len()] = [$(stringify!($field)),+];
        }

        impl<T: Copy> $name<T> {
            /// The same value in every field.
            #[inline(always)]
            pub fn filled(value: T) -> Self {
                Self { $($field: value,)+ }
            }

            /// The fields, in order.
            #[inline(always)]
            pub fn to_array(&self) -> [T; $name::NAMES.len()] {
                [$(self.$field),+]
            }

            /// The fields, in place.
            #[inline(always)]
            pub fn fields(&self) -> &[T; $name::NAMES.len()] {
                // SAFETY: a `repr(C)` struct whose fields all have one type is laid out as an array of them.
                unsafe { &*::std::ptr::from_ref(self).cast() }
            }

            /// The fields, in place.
            #[inline(always)]
            pub fn fields_mut(&mut self) -> &mut [T; $name::NAMES.len()] {
                // SAFETY: as in `fields`.
                unsafe { &mut *::std::ptr::from_mut(self).cast() }
            }

            /// Each field times a factor.
            #[inline(always)]
            pub fn times<F: Copy>(&self, factor: F) -> Self
            where
                T: ::std::ops::Mul<F, Output = T>,
            {
                Self { $($field: self.$field * factor,)+ }
            }

            /// Each field converted.
            #[inline(always)]
            pub fn map<U>(&self, convert: impl Fn(T) -> U) -> $name<U> {
                $name { $($field: convert(self.$field),)+ }
            }

            /// From the fields, in order.
            #[inline(always)]
            pub fn from_array([$($field),+]: [T; $name::NAMES.len()]) -> Self {
                Self { $($field,)+ }
            }
        }

        impl<T: Copy + ::std::ops::Add<Output = T>> ::std::ops::AddAssign for $name<T> {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                $(self.$field = self.$field + other.$field;)+
            }
        }
    };
}
