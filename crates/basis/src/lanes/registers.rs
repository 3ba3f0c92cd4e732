//! Lanes out of registers.

/// Implements `Lanes` for a tuple struct around an array of registers, from the operations on one register.
macro_rules! lanes {
    (
        $name:ident [$($part:tt)+], of: $of:expr, add: $add:expr, sub: $sub:expr, mul: $mul:expr, div: $div:expr,
        max: $max:expr, min: $min:expr, if_positive: $if_positive:expr, $(add_totals: $add_totals:expr,)?
    ) => {
        lanes!(@operator $name [$($part)+] Add add $add);
        lanes!(@operator $name [$($part)+] Sub sub $sub);
        lanes!(@operator $name [$($part)+] Mul mul $mul);
        lanes!(@operator $name [$($part)+] Div div $div);
        lanes!(@assign $name AddAssign add_assign +);
        lanes!(@assign $name SubAssign sub_assign -);
        lanes!(@assign $name MulAssign mul_assign *);

        impl ::std::ops::Neg for $name {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self::zero() - self
            }
        }

        // SAFETY: the type is private to its module, whose `run_` function alone gives it to a kernel, on a processor
        // that has its instructions. It has the size of a `Pack`, and every bit pattern is valid in both.
        #[allow(unused_unsafe)]
        impl Number for $name {
            #[inline(always)]
            fn of(value: f64) -> Self {
                Self([unsafe { $of(value) }; [$($part),+].len()])
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self([$(unsafe { $max(self.0[$part], other.0[$part]) }),+])
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                Self([$(unsafe { $min(self.0[$part], other.0[$part]) }),+])
            }
        }

        // SAFETY: as for `Number`.
        #[allow(unused_unsafe)]
        impl Lanes for $name {
            #[inline(always)]
            fn load(pack: &Pack) -> Self {
                unsafe { ::std::mem::transmute::<Pack, Self>(*pack) }
            }
            #[inline(always)]
            fn pack(self) -> Pack {
                unsafe { ::std::mem::transmute::<Self, Pack>(self) }
            }
            #[inline(always)]
            fn if_positive(self, then: Self, otherwise: Self) -> Self {
                Self([$(unsafe { $if_positive(self.0[$part], then.0[$part], otherwise.0[$part]) }),+])
            }
            $(
                #[inline(always)]
                fn add_totals<const N: usize>(sums: &mut [f64; N], lanes: &[Self; N]) {
                    unsafe { $add_totals(sums, lanes) }
                }
            )?
        }
    };
    (@operator $name:ident [$($part:tt)+] $operator:ident $method:ident $apply:expr) => {
        #[allow(unused_unsafe)]
        impl ::std::ops::$operator for $name {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self([$(unsafe { $apply(self.0[$part], other.0[$part]) }),+])
            }
        }

        impl ::std::ops::$operator<f64> for $name {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                ::std::ops::$operator::$method(self, Self::of(other))
            }
        }
    };
    (@assign $name:ident $operator:ident $method:ident $sign:tt) => {
        impl ::std::ops::$operator for $name {
            #[inline(always)]
            fn $method(&mut self, other: Self) {
                *self = *self $sign other;
            }
        }
    };
}
pub(super) use lanes;
