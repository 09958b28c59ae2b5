// Turns each wvguard::Error into the Python exception of the same name, with the same members.
#pragma once

#include "points.hpp"

#include <wvguard/errors.hpp>

#include <exception>

namespace binding {

/// The name of an error's class, and the values of its members.
struct ErrorFacts {
  const char* name;
  py::dict members{};
};

inline ErrorFacts facts_of_ring(const BadRing& error) {
  using namespace py::literals;
  if (const auto* e = dynamic_cast<const TooFewVertices*>(&error))
    return {"TooFewVertices", py::dict("ring"_a = e->ring)};
  if (const auto* e = dynamic_cast<const ZeroArea*>(&error))
    return {"ZeroArea", py::dict("ring"_a = e->ring)};
  if (const auto* e = dynamic_cast<const RingCrossesItself*>(&error))
    return {"RingCrossesItself", py::dict("ring"_a = e->ring)};
  if (const auto* e = dynamic_cast<const MisplacedObstacle*>(&error))
    return {"MisplacedObstacle", py::dict("ring"_a = e->ring, "edge"_a = e->edge)};
  if (const auto* e = dynamic_cast<const EdgesIntersect*>(&error))
    return {"EdgesIntersect", py::dict("first_ring"_a = e->first_ring, "first_edge"_a = e->first_edge,
                                       "second_ring"_a = e->second_ring, "second_edge"_a = e->second_edge)};
  return {"BadRing"};
}

inline ErrorFacts facts_of(const Error& error) {
  using namespace py::literals;
  if (const auto* e = dynamic_cast<const BadRing*>(&error)) {
    ErrorFacts facts = facts_of_ring(*e);
    facts.members["where"] = e->where;
    return facts;
  }
  if (const auto* e = dynamic_cast<const NonFiniteCoordinate*>(&error))
    return {"NonFiniteCoordinate", py::dict("vertex"_a = e->vertex)};
  if (const auto* e = dynamic_cast<const NotWeaklyVisible*>(&error))
    return {"NotWeaklyVisible", py::dict("unseen_vertex"_a = e->unseen_vertex)};
  if (const auto* e = dynamic_cast<const BoundaryNotGuarded*>(&error))
    return {"BoundaryNotGuarded", py::dict("edge"_a = e->edge)};
  if (const auto* e = dynamic_cast<const BadOption*>(&error))
    return {dynamic_cast<const TargetsOutside*>(e) != nullptr ? "TargetsOutside" : "BadOption",
            py::dict("option"_a = e->option)};
  if (const auto* e = dynamic_cast<const BadChord*>(&error))
    return {"BadChord", py::dict("edge"_a = e->edge)};
  if (const auto* e = dynamic_cast<const BadRegion*>(&error))
    return {"BadRegion", py::dict("corner"_a = e->corner)};
  if (const auto* e = dynamic_cast<const BadProfile*>(&error))
    return {"BadProfile", py::dict("vertex"_a = e->vertex)};
  if (const auto* e = dynamic_cast<const ForeignFormat*>(&error))
    return {"ForeignFormat", py::dict("line"_a = e->line, "column"_a = e->column, "format"_a = e->format)};
  if (const auto* e = dynamic_cast<const ParseError*>(&error))
    return {"ParseError", py::dict("line"_a = e->line, "column"_a = e->column)};
  if (dynamic_cast<const BadFloor*>(&error) != nullptr) return {"BadFloor"};
  if (dynamic_cast<const BadPosition*>(&error) != nullptr) return {"BadPosition"};
  return {dynamic_cast<const BadFile*>(&error) != nullptr ? "BadFile" : "Error"};
}

inline void bind_errors() {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
      const auto [name, members] = facts_of(error);
      const py::object made =
          py::module_::import("wvguard._errors").attr("error_named")(name, text_of(error.what()), members);
      PyErr_SetObject(made.get_type().ptr(), made.ptr());
    }
  });
}

}  // namespace binding
