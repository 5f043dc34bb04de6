#include "line_reader.hpp"

#include <tuple>
#include <utility>

#include "io/text.hpp"

namespace duewin::cli {

using namespace std::string_view_literals;

LineReader::LineReader(const std::string& path, std::size_t limit, StopFlag stop)
    : file_(open_to_read(path, stop)), limit_(limit), stop_(stop) {}

bool LineReader::read_more() {
  ended_ = ended_ || !read_block(file_.number, buffer_, stop_);
  return !ended_;
}

void LineReader::find_encoding() {
  while (buffer_.size() < 3 && read_more()) {
  }
  const bool has_two = buffer_.size() >= 2;
  if (buffer_.starts_with("\xff\xfe") || (has_two && buffer_[0] != 0 && buffer_[1] == 0)) {
    std::tie(lf_, cr_, mark_) = std::tuple("\n\0"sv, "\r\0"sv, "\xff\xfe"sv);
  } else if (buffer_.starts_with("\xfe\xff") || (has_two && buffer_[0] == 0 && buffer_[1] != 0)) {
    std::tie(lf_, cr_, mark_) = std::tuple("\0\n"sv, "\0\r"sv, "\xfe\xff"sv);
  } else {
    std::tie(lf_, cr_, mark_) = std::tuple("\n"sv, "\r"sv, "\xef\xbb\xbf"sv);
  }
}

std::size_t LineReader::find_end(std::size_t from) const {
  const auto find = [&](std::string_view text, std::string_view end) {
    std::size_t at = text.find(end, from);
    while (at != text.npos && (at - start_) % end.size() != 0) at = text.find(end, at + 1);
    return at;
  };
  const std::size_t lf = find(buffer_, lf_);
  return std::min(lf, find(std::string_view(buffer_).substr(0, lf), cr_));
}

std::optional<LineReader::Line> LineReader::next_of_any_kind() {
  const std::size_t width = lf_.size();
  while (buffer_.size() < start_ + width && read_more()) {
  }
  if (std::exchange(after_cr_, false) && buffer_.compare(start_, width, lf_) == 0) start_ += width;
  Line line{lines_ + 1};
  std::size_t end = find_end(start_);
  while (end == std::string::npos) {
    if (keeps_) check_size(buffer_.size(), limit_);
    std::size_t searched = (buffer_.size() - start_) / width * width;
    if (searched > limit_) {
      line.is_too_long = true;
      start_ += std::exchange(searched, 0);
    }
    if (!keeps_) buffer_.erase(0, std::exchange(start_, 0));
    if (!read_more()) break;
    end = find_end(start_ + searched);
  }
  if (end == std::string::npos && start_ == buffer_.size() && !line.is_too_long) return {};
  end = std::min(end, buffer_.size());
  if (!line.is_too_long) line.bytes = buffer_.substr(start_, end - start_);
  after_cr_ = buffer_.compare(end, width, cr_) == 0;
  start_ = std::min(end + width, buffer_.size());
  if (!keeps_ && start_ == buffer_.size()) buffer_.erase(0, std::exchange(start_, 0));
  ++lines_;
  return line;
}

std::optional<LineReader::Line> LineReader::next() {
  if (lf_.empty()) find_encoding();
  while (std::optional<Line> line = next_of_any_kind()) {
    std::string& bytes = line->bytes;
    if (bytes.starts_with(mark_)) bytes.erase(0, mark_.size());
    const std::string_view blanks = lf_.size() == 1 ? " \t"sv : " \t\0"sv;
    if (!line->is_too_long && bytes.find_first_not_of(blanks) == bytes.npos) continue;
    if (lf_.size() > 1) bytes.insert(0, mark_);
    return line;
  }
  return {};
}

std::string LineReader::whole() {
  while (read_more()) check_size(buffer_.size(), limit_);
  return std::move(buffer_);
}

}  // namespace duewin::cli
