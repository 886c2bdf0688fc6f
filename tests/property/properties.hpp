// Seeded properties, and the pieces that their generators share.
#pragma once

#include <doctest/doctest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <initializer_list>
#include <sstream>

namespace sennit::testing {

// Checks `property` on the same cases every time, unless RC_PARAMS chooses others.
template <class Property>
void check_property(int cases, Property property) {
    rc::detail::TestParams parameters;
    parameters.seed = 1;
#ifdef SENNIT_SANITIZE_ADDRESS
    cases = (cases + 2) / 3;  // Each takes many times as long.
#endif
    parameters.maxSuccess = cases;
    if (std::getenv("RC_PARAMS") != nullptr) parameters = rc::detail::configuration().testParams;
    rc::detail::TestListenerAdapter silent;
    const rc::detail::TestResult result =
        rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters, silent);
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    CHECK_MESSAGE(result.template is<rc::detail::SuccessResult>(), message.str());
}

// Inside a property: a number under `limit`, which shrinks towards 0.
inline std::size_t below(std::size_t limit) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, limit));
}

template <class T>
T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
}

}  // namespace sennit::testing
