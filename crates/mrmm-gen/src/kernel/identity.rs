//! Recognising one type in generic code that cannot ask for `'static`.

use core::any::TypeId;
use core::marker::PhantomData;
use core::{mem, ptr};

trait Identified {
    fn id(&self) -> TypeId
    where
        Self: 'static;
}

impl<T: ?Sized> Identified for PhantomData<T> {
    #[inline(always)]
    fn id(&self) -> TypeId
    where
        Self: 'static,
    {
        TypeId::of::<T>()
    }
}

/// A type with no lifetime parameters. Types that differ only in those have the same identity.
///
/// # Safety
/// The implementing type must have none.
pub unsafe trait Timeless: 'static {}

/// `value` as a `U`, if it is one.
#[inline(always)]
pub fn downcast<T: ?Sized, U: Timeless>(value: &T) -> Option<&U> {
    // SAFETY: only a lifetime changes, and the one method that is called reads no data.
    let marker = unsafe { mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(&PhantomData::<T>) };
    // SAFETY: `T` is `U` but for lifetimes, of which `U` has none.
    (marker.id() == TypeId::of::<U>()).then(|| unsafe { &*ptr::from_ref(value).cast::<U>() })
}
