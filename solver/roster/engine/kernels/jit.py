"""Compiling with numba, into a cache folder that belongs to this version of the kernels."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from solver.roster.engine.cache import folder

_Function = TypeVar("_Function", bound=Callable[..., Any])
_numba: Any = numba
# Sums may be reordered, but infinity must keep its meaning.
_OPTIONS: dict[str, object] = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz"}}
# Nothing here allocates, and counting references to each array would cost more than the work.
_OPTIONS |= {"_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: _Function) -> _Function:
    """Called from Python. Other threads run meanwhile."""
    usual, _numba.config.CACHE_DIR = _numba.config.CACHE_DIR, str(folder())
    try:
        return cast(_Function, _numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        _numba.config.CACHE_DIR = usual


def inner(function: _Function) -> _Function:
    """Called only from kernels."""
    return cast(_Function, _numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inline(function: _Function) -> _Function:
    """Called from a kernel's innermost loops."""
    compiled = _numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)
    return cast(_Function, compiled(function))
