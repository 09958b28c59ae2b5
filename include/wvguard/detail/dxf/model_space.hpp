// Reads a DXF as a CAD program shows its model space from above, with every block put in its place.
#pragma once

#include <wvguard/detail/dxf/entities.hpp>
#include <wvguard/detail/dxf/tables.hpp>
#include <wvguard/detail/io/sketch.hpp>
#include <wvguard/detail/io/track.hpp>

#include <map>
#include <set>
#include <string>
#include <vector>

namespace wvguard::detail::dxf {

struct Wishes {
  /// These layers are read even if they are frozen or off.
  std::vector<std::string> shown_layers{};
  bool takes_widths = false;
  bool wants_profiles = false;
};

class ModelSpace {
 public:
  /// The text has a line feed at the end of each line. Throws ParseError.
  static Sketch read(std::string_view text, const Wishes& wishes, const Recode& recode) {
    ModelSpace model(text, wishes, recode);
    if (model.tables_.model_space) model.place(model.entities_of(nullptr), {});
    return model.sketch(wishes.wants_profiles);
  }

 private:
  static constexpr const char* external_notice =
      "skipped a reference to another drawing, which may hold walls; bind it in your CAD program";

  /// A block can be inserted as an array of rows and columns.
  struct Insertion {
    const Block* block = nullptr;
    Transform first{};
    int columns = 1, rows = 1;
    Xyz column_step{}, row_step{};
  };
  struct Entity {
    std::size_t line;
    const Layer* layer;
    /// It is empty if the entity has the line type of its layer.
    std::optional<bool> is_dashed;
    Figures figures{};
    Insertion insertion{};
  };
  /// What the entities of a block inherit from its insertion.
  struct Context {
    Transform transform{};
    const Layer* layer = nullptr;
    const Block* block = nullptr;
  };
  struct Placed {
    const Figure* figure;
    const Entity* entity;
    Context context;
  };

  ModelSpace(std::string_view text, const Wishes& wishes, const Recode& recode)
      : tables_(text, recode), reader_(wishes.takes_widths) {
    for (const std::string& name : wishes.shown_layers) tables_.show(name);
  }

  [[noreturn]] static void refuse(std::size_t line, std::size_t limit, const char* things) {
    throw ParseError(
        line, 1,
        "with its blocks, the drawing has more than the limit of " + std::to_string(limit) + " " + things);
  }

  /// Adds a figure's points to a count, and refuses the drawing if that passes the limit.
  static void count_points(const Figure& figure, std::size_t line, std::size_t& count) {
    for (const Path& ring : figure.rings) count += ring.size();
    if (count > io::max_vertices) refuse(line, io::max_vertices, "vertices");
  }

  /// Reads up to the end of the block or section.
  std::vector<Entity> entities_from(RecordReader reader) {
    std::vector<Entity> entities;
    std::vector<Group> groups;
    for (std::string type; !is_one_of(type = reader.next_type(), {"endblk", "endsec"}); groups.clear()) {
      reader.take(groups);
      const std::size_t head_size = groups.size();
      while (type == "polyline" && reader.next_type() == "vertex") reader.take(groups);
      const Groups head(groups.data(), groups.data() + head_size);
      Entity entity{groups[0].line, &tables_.layer(head.text(8)), {}};
      if (head.has(6) && !is_word(head.text(6), "bylayer"))
        entity.is_dashed = tables_.is_dashed(head.text(6));
      if (head.integer(67) == 1) {
        if (type != "seqend") entity.figures.notice = "skipped an entity of the paper space";
      } else if (head.integer(60) == 1) {
        entity.figures.notice = "skipped an invisible entity";
      } else if (type == "insert") {
        read_insertion(head, entity);
      } else if (!entity.layer->is_frozen || entity.layer->name == "0") {
        entity.figures = reader_.read(type, {groups.data(), groups.data() + groups.size()});
      }
      for (const Figure& figure : entity.figures.all) count_points(figure, entity.line, points_read_);
      if (++entities_read_ > io::max_vertices) refuse(entity.line, io::max_vertices, "entities");
      if (type != "seqend") entities.push_back(std::move(entity));
    }
    return entities;
  }

  void read_insertion(const Groups& insert, Entity& entity) const {
    const Block* block = tables_.block(insert.text(2));
    if (block == nullptr || block->is_external) {
      entity.figures.notice =
          block == nullptr ? "skipped a block that the file does not define" : external_notice;
      return;
    }
    const Xyz along = direction_at(insert.number(50));
    const Transform turned = plane_of(insert).after({point_in(insert, 10), along, along.to_left()});
    const Transform scaled{
        {}, {insert.number(41, 1), 0, 0}, {0, insert.number(42, 1), 0}, {0, 0, insert.number(43, 1)}};
    entity.insertion = {block,
                        turned.after(scaled).after({block->base * -1}),
                        std::max(1, insert.integer(70)),
                        std::max(1, insert.integer(71)),
                        turned.x * insert.number(44),
                        turned.y * insert.number(45)};
  }

  void place(const std::vector<Entity>& entities, const Context& outer) {
    for (const Entity& entity : entities) {
      take_step(entity);
      // Within a block, the layer 0 stands for the layer that the block is inserted on.
      const Layer* layer = entity.layer->name == "0" && outer.layer != nullptr ? outer.layer : entity.layer;
      if (layer->is_frozen || (layer->is_off && entity.insertion.block == nullptr)) {
        hidden_layers_.insert(layer);
        continue;
      }
      if (!entity.figures.notice.empty()) ++notice_counts_[entity.figures.notice];
      for (const Figure& figure : entity.figures.all) {
        count_points(figure, entity.line, points_placed_);
        if (placed_.size() == io::max_rings) refuse(entity.line, io::max_rings, "shapes");
        placed_.push_back({&figure, &entity, {outer.transform, layer, outer.block}});
      }
      if (entity.insertion.block != nullptr) insert(entity, outer.transform, layer);
    }
  }

  /// Blocks may multiply without drawing anything, so the steps have a limit of their own.
  void take_step(const Entity& entity) {
    if (++steps_ > io::max_vertices) refuse(entity.line, io::max_vertices, "entities");
  }

  void insert(const Entity& entity, const Transform& outer, const Layer* layer) {
    const auto& [block, first, columns, rows, column_step, row_step] = entity.insertion;
    if (open_blocks_.size() == io::max_nesting) refuse(entity.line, io::max_nesting, "levels of nesting");
    if (!open_blocks_.insert(block).second) {
      ++notice_counts_["skipped a block that is inserted in itself"];
      return;
    }
    const std::vector<Entity>& entities = entities_of(block);
    for (std::int64_t copy = 0; copy < std::int64_t{columns} * rows; ++copy) {
      take_step(entity);
      const std::int64_t row = copy / columns;
      const Transform shift{column_step * static_cast<double>(copy % columns) +
                            row_step * static_cast<double>(row)};
      place(entities, {outer.after(shift.after(first)), layer, block});
    }
    open_blocks_.erase(block);
  }

  /// A block is read when it is first inserted. Null stands for the model space.
  const std::vector<Entity>& entities_of(const Block* block) {
    const auto [entry, is_new] = entities_.try_emplace(block);
    if (is_new) entry->second = entities_from(block != nullptr ? block->entities : *tables_.model_space);
    return entry->second;
  }

  /// Numbers become exact only here, so that a drawing that is too large is refused without that work.
  Sketch sketch(bool wants_profiles) const {
    Sketch sketch;
    sketch.is_cad = true;
    sketch.drawing.guessed_geographic = false;
    if (tables_.unit) sketch.units = Units::both(*tables_.unit, "as the header says");
    Notices notices;
    for (const auto& [notice, count] : notice_counts_) {
      if (notice == external_notice) sketch.warnings.emplace_back(notice);
      if (notice != external_notice)
        notices.add(
            std::string(notice), [text = notice] { return std::string(text); }, count);
    }
    for (const auto& [figure, entity, context] : placed_) {
      io::Feature& feature = sketch.drawing.features.emplace_back(
          io::Feature{{context.block != nullptr ? context.block->name : "", {}, {}, {}},
                      figure->geometry,
                      context.layer->name,
                      entity->line});
      std::vector<Rational> heights;
      for (const Path& path : figure->rings) {
        Points& ring = feature.shape.rings.emplace_back();
        for (const Xyz& own : path) {
          const Xyz point = context.transform(own);
          if (!std::isfinite(point.x + point.y + point.z))
            throw ParseError(entity->line, 1, "a coordinate is not finite");
          ring.emplace_back(shortest_decimal(point.x), shortest_decimal(point.y));
          if (wants_profiles) heights.push_back(shortest_decimal(point.z));
        }
      }
      if (wants_profiles) make_profile(feature, heights, false, true, notices);
      if (entity->is_dashed.value_or(context.layer->is_dashed))
        sketch.dashed.emplace(entity->line, feature.layer);
    }
    std::set<std::string> hidden;
    for (const Layer* layer : hidden_layers_) hidden.insert(layer->name);
    if (!hidden.empty())
      notices.add("skipped what is on frozen layers, or on layers that are off: " + names_in(hidden));
    notices.append_to(sketch.drawing.notices);
    return sketch;
  }

  Tables tables_;
  EntityReader reader_;
  std::map<const Block*, std::vector<Entity>> entities_;
  std::set<const Block*> open_blocks_;
  std::vector<Placed> placed_;
  std::set<const Layer*> hidden_layers_;
  std::map<std::string_view, std::size_t> notice_counts_;
  std::size_t entities_read_ = 0, points_read_ = 0, points_placed_ = 0, steps_ = 0;
};

}  // namespace wvguard::detail::dxf
