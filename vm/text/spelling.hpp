// "Did you mean ...?"
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sennit::text {

// Finds the candidate that a name is most likely a slip for.
class NearestName {
  public:
    explicit NearestName(std::string_view wanted);

    void consider(std::string_view candidate);
    // Empty if no candidate was close.
    [[nodiscard]] const std::string& best() const { return best_; }
    // A hint for an error, or empty.
    [[nodiscard]] std::string hint() const;

  private:
    std::string_view wanted_;
    std::size_t distance_to_beat_;
    std::string best_;
};

}  // namespace sennit::text
