// Objects to and from an archive's fields.
#pragma once

#include "ges/archive.hpp"

namespace ges::tests {

Field stored(auto&& object) {
  Field field;
  Archive archive(field, Archive::kWriting);
  object.serialize(archive);
  return field;
}

void restore(auto&& object, Field field) {
  Archive archive(field, Archive::kReading);
  object.serialize(archive);
}

}  // namespace ges::tests
