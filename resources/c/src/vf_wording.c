/* A step's status and its reason, in words. */
#include "../vf_controller.h"

const char *vf_status_name(vf_status status) {
    switch (status) {
    case VF_OPTIMAL: return "optimal";
    case VF_RELAXED: return "relaxed";
    case VF_FALLBACK: return "fallback";
    default: return "held";
    }
}

/* The unwritten rest of a text. `last` is kept for the terminator. */
typedef struct {
    char *next, *last;
} sentence;

static void say(sentence *out, const char *words) {
    while (*words && out->next < out->last) *out->next++ = *words++;
    *out->next = '\0';
}

static void say_side(sentence *out, int slab, bool is_upper) {
    say(out, vf_slabs[slab].name);
    say(out, is_upper ? " max" : " min");
}

/* Says what rules the set point out. */
static void say_broken_limits(sentence *out, const vf_terminal_set *set) {
    int broken = 0;
    for (int row = set->has_rest ? 0 : VF_INPUT_SLABS; row < VF_SLABS; row++) {
        const double value = set->values[row];
        const bool is_upper = vf_slabs[row].hi - value <= VF_LEAST_MARGIN;
        if (!is_upper && !(value - vf_slabs[row].lo <= VF_LEAST_MARGIN)) continue;
        if (broken++ > 0) say(out, " and ");
        say_side(out, row, is_upper);
    }
    if (broken == 0)
        say(out, set->has_rest ? "the certified regions" : "the model's steady states");
}

/* The words that come before any limit's name. */
static const char *opening_of(vf_doubt doubt) {
    switch (doubt) {
    case VF_NO_INPUT: return "there is no input to start from";
    case VF_NO_SETPOINT: return "there is no set point";
    case VF_NO_FIRST_MEASUREMENT: return "there is no measurement to start from";
    case VF_NO_FINITE_MOVE: return "the law gave no finite move";
    case VF_SETPOINT_BEYOND: return "the set point is beyond ";
    case VF_OUTPUT_BEYOND: return "the output is beyond ";
    case VF_OBSERVER_REGION_GAVE_WAY: return "the observer's region gave way";
    case VF_TERMINAL_SET_GAVE_WAY: return "the terminal set gave way";
    case VF_OUTSIDE_INVARIANT_SET: return "the state is outside the invariant set";
    case VF_LAW_UNSOLVED: return "the implicit law has no solution here";
    case VF_MEASUREMENT_MISSING: return "a measurement is missing";
    case VF_INPUT_OUTSIDE_LIMITS: return "the applied input was outside its limits";
    default: return "";
    }
}

void vf_explain(const vf_controller *controller, char *text, size_t size) {
    if (size == 0) return;
    const vf_verdict *verdict = &controller->verdict;
    const bool has_given_way = verdict->doubt == VF_OUTPUT_LIMIT_GAVE_WAY;
    sentence out = {text, text + size - 1};
    say(&out, opening_of(verdict->doubt));
    if (verdict->doubt == VF_SETPOINT_BEYOND) say_broken_limits(&out, &controller->feedback.set);
    if (verdict->doubt == VF_OUTPUT_BEYOND || has_given_way)
        say_side(&out, verdict->slab, verdict->is_upper);
    if (has_given_way) say(&out, " gave way");
}
