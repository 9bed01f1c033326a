#include "strings/json.hpp"

namespace pngvet {

Json Json::object(Members members) {
  Json json;
  json.text_ = "{}";
  json.add(members);
  return json;
}

Json& Json::add(Members members) {
  text_.pop_back();
  for (const auto& [name, value] : members) {
    text_.append(text_.size() > 1 ? "," : "").append(json_string(name));
    text_.append(":").append(value.text_);
  }
  text_ += '}';
  return *this;
}

}  // namespace pngvet
