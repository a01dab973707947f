//! Recognising one type in generic code that cannot ask for `'static`.
//!
//! `FillExt` is implemented for every `Rng`, borrowed ones included, yet must sample on the recommended generator's own backend.
//! Stable Rust has no specialisation, `Any` needs `'static`, and an inherent method would be passed over wherever the
//! generator is a type parameter. So no safe design has that behaviour.
//!
//! The technique is the *non-static `TypeId`*, known from the crates `typeid` and `castaway`, which we do without so that
//! `rand_core` stays the one dependency. Lifetimes are erased before code is generated, so a trait object with a
//! lengthened bound yields the `TypeId` of a type with all its lifetimes made `'static`.
#![allow(unsafe_code)]

use core::any::TypeId;
use core::marker::PhantomData;
use core::{mem, ptr};

trait NonStaticAny {
    fn erased_type_id(&self) -> TypeId
    where
        Self: 'static;
}

impl<T: ?Sized> NonStaticAny for PhantomData<T> {
    #[inline(always)]
    fn erased_type_id(&self) -> TypeId
    where
        Self: 'static,
    {
        TypeId::of::<T>()
    }
}

/// A type with no lifetime parameters. Types that differ only in those have the same erased `TypeId`.
///
/// # Safety
/// The implementing type must have none. [`lifetime_free!`] is the safe way to implement it.
pub unsafe trait LifetimeFree: 'static {}

/// Defines a struct, and makes it [`LifetimeFree`].
macro_rules! lifetime_free {
    ($(#[$attribute:meta])* pub struct $name:ident $fields:tt) => {
        $(#[$attribute])*
        pub struct $name $fields

        #[allow(unsafe_code)]
        // SAFETY: the struct was defined just above, with no parameters.
        unsafe impl $crate::kernel::identity::LifetimeFree for $name {}
    };
}
pub(crate) use lifetime_free;

/// `value` as a `U`, if it is one.
#[inline(always)]
pub fn downcast<T: ?Sized, U: LifetimeFree>(value: &T) -> Option<&U> {
    // SAFETY: only a lifetime changes, and the one method that is called reads no data.
    let marker =
        unsafe { mem::transmute::<&dyn NonStaticAny, &(dyn NonStaticAny + 'static)>(&PhantomData::<T>) };
    // SAFETY: `T` is `U` but for lifetimes, of which `U` has none.
    (marker.erased_type_id() == TypeId::of::<U>()).then(|| unsafe { &*ptr::from_ref(value).cast::<U>() })
}

/// The same for a value that may be changed.
#[inline(always)]
pub fn downcast_mut<T: ?Sized, U: LifetimeFree>(value: &mut T) -> Option<&mut U> {
    downcast::<T, U>(value)?;
    // SAFETY: `downcast` has found that `T` is `U`.
    Some(unsafe { &mut *ptr::from_mut(value).cast() })
}
