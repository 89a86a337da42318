// Keeps a search's state with its record, and takes them up again.
#pragma once

#include <functional>
#include <utility>

#include "ges/searches/record.hpp"

namespace ges {

class Checkpoints {
 public:
  // `serialize` lists the search's own fields.
  Checkpoints(Record& record, std::function<void(Archive&)> serialize)
      : record_(record), serialize_(std::move(serialize)) {}

  // Says whether the monitor has a state to resume.
  bool resume_record();
  // False if another release has stored other fields. What the search had learnt is then lost, but
  // the record is not: a fresh search must go on from the best solution, with the budget left.
  bool resume_search();

  // Repeats a step while it returns true. It saves now and then, and however that ends.
  void run(const std::function<bool()>& step);

 private:
  void save();

  Record& record_;
  const std::function<void(Archive&)> serialize_;
  double next_save_ = 0;
};

}  // namespace ges
