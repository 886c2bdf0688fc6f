/* Generated from schema.json. Edit that file, not this one. */
#ifndef PROBE_PROTOCOL_H
#define PROBE_PROTOCOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PROBE_VERSION 3

/* Every field is an unsigned little-endian integer. */
static inline uint8_t *probe_put(uint8_t *out, uint64_t value, int size) {
    for (int i = 0; i < size; i++) *out++ = (uint8_t)(value >> 8 * i);
    return out;
}

static inline uint64_t probe_take(const uint8_t **in, int size) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++) value |= (uint64_t)*(*in)++ << 8 * i;
    return value;
}

enum probe_sensor {
    PROBE_SENSOR_TEMPERATURE = 0,
    PROBE_SENSOR_PRESSURE = 1,
    PROBE_SENSOR_HUMIDITY = 2,
};

static inline const char *probe_sensor_name(enum probe_sensor value) {
    switch (value) {
    case PROBE_SENSOR_TEMPERATURE: return "temperature";
    case PROBE_SENSOR_PRESSURE: return "pressure";
    case PROBE_SENSOR_HUMIDITY: return "humidity";
    }
    return NULL;
}

enum probe_state {
    PROBE_STATE_IDLE = 0,
    PROBE_STATE_SAMPLING = 1,
    PROBE_STATE_CHARGING = 2,
    PROBE_STATE_FAULT = 3,
};

static inline const char *probe_state_name(enum probe_state value) {
    switch (value) {
    case PROBE_STATE_IDLE: return "idle";
    case PROBE_STATE_SAMPLING: return "sampling";
    case PROBE_STATE_CHARGING: return "charging";
    case PROBE_STATE_FAULT: return "fault";
    }
    return NULL;
}

/* Sent once, when the link comes up. */
struct probe_hello {
    uint64_t serial;    /* set at the factory */
    uint16_t firmware;  /* major * 256 + minor */
    uint8_t address[6]; /* hardware address */
};

enum { PROBE_HELLO_TAG = 0x01, PROBE_HELLO_SIZE = 17 };

static inline void probe_hello_encode(const struct probe_hello *message, uint8_t *out) {
    *out++ = PROBE_HELLO_TAG;
    out = probe_put(out, message->serial, 8);
    out = probe_put(out, message->firmware, 2);
    for (int i = 0; i < 6; i++) out = probe_put(out, message->address[i], 1);
}

static inline bool probe_hello_decode(struct probe_hello *message, const uint8_t *in, size_t size) {
    if (size != PROBE_HELLO_SIZE || *in++ != PROBE_HELLO_TAG) return false;
    message->serial = (uint64_t)probe_take(&in, 8);
    message->firmware = (uint16_t)probe_take(&in, 2);
    for (int i = 0; i < 6; i++) message->address[i] = (uint8_t)probe_take(&in, 1);
    return true;
}

/* Four samples from one sensor. */
struct probe_reading {
    uint32_t time;       /* seconds since start */
    uint8_t sensor;      /* an enum probe_sensor */
    uint16_t samples[4]; /* raw converter counts */
};

enum { PROBE_READING_TAG = 0x02, PROBE_READING_SIZE = 14 };

static inline void probe_reading_encode(const struct probe_reading *message, uint8_t *out) {
    *out++ = PROBE_READING_TAG;
    out = probe_put(out, message->time, 4);
    out = probe_put(out, message->sensor, 1);
    for (int i = 0; i < 4; i++) out = probe_put(out, message->samples[i], 2);
}

static inline bool probe_reading_decode(struct probe_reading *message, const uint8_t *in, size_t size) {
    if (size != PROBE_READING_SIZE || *in++ != PROBE_READING_TAG) return false;
    message->time = (uint32_t)probe_take(&in, 4);
    message->sensor = (uint8_t)probe_take(&in, 1);
    if (message->sensor >= 3) return false;
    for (int i = 0; i < 4; i++) message->samples[i] = (uint16_t)probe_take(&in, 2);
    return true;
}

/* The answer to a poll. */
struct probe_status {
    uint8_t state;    /* an enum probe_state */
    uint16_t battery; /* millivolts */
    uint32_t dropped; /* readings lost since the last poll */
};

enum { PROBE_STATUS_TAG = 0x10, PROBE_STATUS_SIZE = 8 };

static inline void probe_status_encode(const struct probe_status *message, uint8_t *out) {
    *out++ = PROBE_STATUS_TAG;
    out = probe_put(out, message->state, 1);
    out = probe_put(out, message->battery, 2);
    out = probe_put(out, message->dropped, 4);
}

static inline bool probe_status_decode(struct probe_status *message, const uint8_t *in, size_t size) {
    if (size != PROBE_STATUS_SIZE || *in++ != PROBE_STATUS_TAG) return false;
    message->state = (uint8_t)probe_take(&in, 1);
    if (message->state >= 4) return false;
    message->battery = (uint16_t)probe_take(&in, 2);
    message->dropped = (uint32_t)probe_take(&in, 4);
    return true;
}

#endif
