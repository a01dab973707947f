"""A pytest plugin that runs NumPy's own tests of `Generator` on ours. `test_numpy_s_tests.py` uses it."""

import mrmm
import numpy as np

LEFT_OUT = {
    "They expect the very values that NumPy's samplers give.": """
        test_array test_beta test_binomial test_bytes test_call_within_randomstate test_chisquare
        test_choice_array_size_empty_tuple test_choice_large_sample test_choice_multidimensional_custom_axis
        test_choice_multidimensional_default_axis test_choice_noninteger test_choice_nonuniform_noreplace
        test_choice_nonuniform_replace test_choice_uniform_noreplace test_choice_uniform_replace test_dirichlet
        test_exponential test_f test_gamma test_geometric test_gumbel test_hypergeometric test_integers
        test_integers_broadcast test_integers_closed test_integers_masked test_laplace test_logistic test_lognormal
        test_logseries test_multinomial test_multivariate_normal test_negative_binomial test_noncentral_chisquare
        test_noncentral_f test_noncentral_f_small_df test_normal test_pareto test_permutation
        test_permutation_custom_axis test_permutation_subclass test_permuted test_permuted_with_strides test_poisson
        test_power test_ragged_shuffle test_random test_random_float test_random_float_scalar test_rayleigh
        test_repeatability test_repeatability1 test_repeatability2 test_repeatability3 test_repeatability_32bit_boundary
        test_repeatability_32bit_boundary_broadcasting test_repeatability_broadcasting test_scalar test_seedsequence
        test_shuffle test_shuffle_custom_axis test_shuffle_mixed_dimension test_standard_cauchy
        test_standard_exponential test_standard_gamma test_standard_gamma_float test_standard_gammma_float_out
        test_standard_gammma_scalar_float test_standard_normal test_standard_t test_triangular test_uniform
        test_vonmises test_vonmises_large_kappa test_wald test_weibull test_zipf
    """,
    "They set or read the fields of another bit generator's state.": """
        test_binomial_btpe_sign_fix test_gaussian_reset test_gaussian_reset_in_media_res test_jumped
    """,
    "They load pickles of NumPy's own generators.": "test_generator_ctor_old_style_pickle test_legacy_pickle",
    "It expects the same values for a bound and for an array of that bound.": "test_scalar_array_equiv",
    "It expects the same stream for the seeds 1 and [1].": "test_seed_array",
    "It expects an array's `__float__` to be called. We read the array's value.": "test_scalar_exception_propagation",
}


def pytest_configure(config):
    np.random.Generator, np.random.default_rng = mrmm.Generator, mrmm.default_rng
    np.random.MT19937 = np.random.PCG64 = mrmm.Wide2


def pytest_collection_modifyitems(items):
    left_out = {name for names in LEFT_OUT.values() for name in names.split()}
    items[:] = [item for item in items if item.originalname not in left_out]
