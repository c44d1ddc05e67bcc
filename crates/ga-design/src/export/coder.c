/* An encoder and a decoder for one code, written by gacodes export. They turn bytes into letters,
 * as UTF-8, and back, exactly as gacodes encode and decode do with --bytes.
 *
 * Call init, then encode or decode for each piece of the input, then finish. The sink gets each
 * byte of the output. To use this file as its own header, define NAME_HEADER_ONLY first.
 */
#ifndef NAME_DECLARED
#define NAME_DECLARED
#include <stddef.h>
#include <stdint.h>

typedef void NAME_sink(void *context, unsigned char byte);
typedef uint_least@bits@_t NAME_index;

typedef struct {
    NAME_sink *sink;
    void *context;
    size_t node;
} NAME_encoder;

typedef struct {
    NAME_sink *sink;
    void *context;
    NAME_index held[@ring@]; /* a ring of the letters that are not decoded yet */
    size_t first, count, state, last_rule;
    size_t marker;          /* the bits of a 1 and the 0s after it, which may be the ending */
    unsigned byte;          /* the bits that do not fill a byte yet, after a 1 */
    uint_least32_t point, least_point;
    int missing, failed;    /* the bytes that a character lacks; whether anything was wrong */
} NAME_decoder;

void NAME_encoder_init(NAME_encoder *e, NAME_sink *sink, void *context);
void NAME_encode(NAME_encoder *e, const unsigned char *bytes, size_t length);
void NAME_encoder_finish(NAME_encoder *e);

/* The last two give 0, or -1 from the point at which the input is seen to be no encoding. */
void NAME_decoder_init(NAME_decoder *d, NAME_sink *sink, void *context);
int NAME_decode(NAME_decoder *d, const unsigned char *text, size_t length);
int NAME_decoder_finish(NAME_decoder *d);
#endif

#ifndef NAME_HEADER_ONLY
#define NAME_COUNT(array) (sizeof(array) / sizeof(array)[0])
#define NAME_NONE ((size_t)-1)
enum {
    NAME_START = @start@,
    NAME_WINDOW = @window@, /* the letters that settle any codeword */
    NAME_FLUSH = @flush@, /* the letters that follow the last codeword, if the code has look-ahead */
    NAME_IS_PREFIX = @prefix@,
    NAME_HAS_MARKER = @marker@,
    NAME_IS_DNA = @dna@,
    NAME_HAS_NEWLINE = @newline@
};

/* The code point of each letter. */
static const uint_least32_t NAME_letters[] = {
@letters@
};
/* The letters of the codewords, and the bits of the phrases. */
static const NAME_index NAME_pool[] = {
@pool@
};
/* By state and codeword. Bit n of fills says that a file may end n bits before the phrase does. */
static const struct { NAME_index word, letters, phrase, bits, next, fills; } NAME_rules[] = {
@rules@
};
/* Each state's range of rules, and the rule that its flush starts with. */
static const struct { NAME_index first, end, flush; } NAME_states[] = {
@states@
};
/* Tries of the phrases, with a root for each state. For each bit: twice the next node, or twice
 * the rule plus 1. Then the rule that the fill completes. */
static const NAME_index NAME_nodes[][3] = {
@nodes@
};

/* Writes at most `most` letters of a rule's codeword, and gives their number. */
static size_t NAME_write(NAME_encoder *e, size_t rule, size_t most) {
    size_t i;
    for (i = 0; i < NAME_rules[rule].letters && i < most; i++) {
        uint_least32_t c = NAME_letters[NAME_pool[NAME_rules[rule].word + i]];
        int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
        e->sink(e->context, (unsigned char)((more ? 0xFF80u >> more : 0) | c >> 6 * more));
        while (more--) e->sink(e->context, (unsigned char)(0x80 | (c >> 6 * more & 0x3F)));
    }
    e->node = NAME_rules[rule].next;
    return i;
}

static void NAME_take_bit(NAME_encoder *e, int bit) {
    size_t child = NAME_nodes[e->node][bit];
    if (child & 1) NAME_write(e, child / 2, NAME_NONE);
    else e->node = child / 2;
}

void NAME_encoder_init(NAME_encoder *e, NAME_sink *sink, void *context) {
    e->sink = sink;
    e->context = context;
    e->node = NAME_START;
}

void NAME_encode(NAME_encoder *e, const unsigned char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        for (int place = 7; place >= 0; place--) NAME_take_bit(e, bytes[i] >> place & 1);
}

void NAME_encoder_finish(NAME_encoder *e) {
    if (NAME_HAS_MARKER) NAME_take_bit(e, 1);
    while (e->node >= NAME_COUNT(NAME_states) && e->node < NAME_COUNT(NAME_nodes)) {
        if (NAME_HAS_MARKER) NAME_take_bit(e, 0);
        else NAME_write(e, NAME_nodes[e->node][2], NAME_NONE);
    }
    for (size_t left = NAME_FLUSH; left > 0;) left -= NAME_write(e, NAME_states[e->node].flush, left);
    if (NAME_HAS_NEWLINE) e->sink(e->context, '\n');
}

static size_t NAME_held(const NAME_decoder *d, size_t at) {
    return d->held[(d->first + at) % NAME_COUNT(d->held)];
}

/* Among rules that agree before `place`, the first whose letter there is at least `letter`. */
static size_t NAME_bound(size_t low, size_t high, size_t place, size_t letter) {
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (NAME_pool[NAME_rules[middle].word + place] < letter) low = middle + 1;
        else high = middle;
    }
    return low;
}

/* The first rule of a reading of the held letters from `at` on. If `whole`, the reading must end
 * with them. It calls itself for each further codeword, and so never for a prefix code. */
static size_t NAME_read(const NAME_decoder *d, size_t state, size_t at, int whole) {
    size_t low = NAME_states[state].first, high = NAME_states[state].end;
    for (size_t place = 0; low < high; place++, at++) {
        for (; low < high && NAME_rules[low].letters == place; low++)
            if (NAME_IS_PREFIX || at == d->count || NAME_read(d, NAME_rules[low].next, at, whole) != NAME_NONE)
                return low;
        if (at == d->count) return low < high && !whole ? low : NAME_NONE;
        high = NAME_bound(low, high, place, NAME_held(d, at) + 1);
        low = NAME_bound(low, high, place, NAME_held(d, at));
    }
    return NAME_NONE;
}

static void NAME_put_bit(NAME_decoder *d, unsigned bit) {
    d->byte = d->byte << 1 | bit;
    if (d->byte > 0xFF) {
        d->sink(d->context, (unsigned char)(d->byte & 0xFF));
        d->byte = 1;
    }
}

/* Decodes the first codeword that is held. */
static void NAME_step(NAME_decoder *d, int whole) {
    size_t rule = NAME_read(d, d->state, 0, whole);
    if (rule == NAME_NONE || NAME_rules[rule].letters > d->count - NAME_FLUSH) {
        d->failed = 1;
        return;
    }
    for (size_t i = 0; i < NAME_rules[rule].bits; i++) {
        unsigned bit = NAME_pool[NAME_rules[rule].phrase + i];
        for (size_t n = 0; bit && n < d->marker; n++) NAME_put_bit(d, n == 0);
        if (NAME_HAS_MARKER && (bit || d->marker)) d->marker = bit ? 1 : d->marker + 1;
        else NAME_put_bit(d, bit);
    }
    d->first += NAME_rules[rule].letters;
    d->count -= NAME_rules[rule].letters;
    d->state = NAME_rules[rule].next;
    d->last_rule = rule;
}

static void NAME_take_character(NAME_decoder *d, uint_least32_t c) {
    for (size_t letter = 0; letter < NAME_COUNT(NAME_letters); letter++)
        if (NAME_letters[letter] == c || (NAME_IS_DNA && NAME_letters[letter] == (c ^ 0x20))) {
            d->held[(d->first + d->count++) % NAME_COUNT(d->held)] = (NAME_index)letter;
            if (d->count == NAME_WINDOW) NAME_step(d, 0);
            return;
        }
    /* White space and byte-order marks are passed over. */
    d->failed = !((c >= 9 && c <= 13) || c == ' ' || c == 0x85 || c == 0xA0 || c == 0x1680
        || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F
        || c == 0x3000 || c == 0xFEFF);
}

void NAME_decoder_init(NAME_decoder *d, NAME_sink *sink, void *context) {
    d->sink = sink;
    d->context = context;
    d->state = NAME_START;
    d->first = d->count = d->last_rule = d->marker = 0;
    d->point = d->least_point = 0;
    d->missing = d->failed = 0;
    d->byte = 1;
}

int NAME_decode(NAME_decoder *d, const unsigned char *text, size_t length) {
    for (size_t i = 0; i < length && !d->failed; i++) {
        unsigned byte = text[i];
        d->failed = (d->missing > 0) != ((byte & 0xC0) == 0x80) || byte > 0xF7;
        if (d->missing > 0) {
            d->missing--;
            d->point = d->point << 6 | (byte & 0x3F);
        } else {
            d->missing = (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
            d->point = byte & 0x7Fu >> d->missing;
            d->least_point = d->missing == 3 ? 0x10000 : d->missing == 2 ? 0x800 : byte & 0x80;
        }
        if (d->missing == 0 && d->point < d->least_point) d->failed = 1;
        if (d->missing == 0 && !d->failed) NAME_take_character(d, d->point);
    }
    return -d->failed;
}

int NAME_decoder_finish(NAME_decoder *d) {
    unsigned spare = 0;
    while (!d->failed && d->count > NAME_FLUSH) NAME_step(d, NAME_FLUSH == 0);
    if (d->failed || d->missing > 0 || d->count != NAME_FLUSH) return -1;
    for (size_t at = 0, state = d->state; at < d->count;) {
        size_t rule = NAME_states[state].flush;
        for (size_t i = 0; i < NAME_rules[rule].letters && at < d->count; i++)
            if (NAME_held(d, at++) != NAME_pool[NAME_rules[rule].word + i]) return -1;
        state = NAME_rules[rule].next;
    }
    while (d->byte >> spare > 1) spare++;
    if (NAME_HAS_MARKER) return spare == 0 && d->marker > 0 && d->marker <= NAME_rules[d->last_rule].bits ? 0 : -1;
    return NAME_rules[d->last_rule].fills >> spare & 1 ? 0 : -1;
}
#endif
