/* Uses the generated header: a message must survive encoding, and a bad one must be refused. */
#include <string.h>

#include "protocol.h"

int main(void) {
    const struct probe_reading sent = {86400, PROBE_SENSOR_PRESSURE, {1, 2, 3, 65535}};
    struct probe_reading received;
    uint8_t wire[PROBE_READING_SIZE];

    probe_reading_encode(&sent, wire);
    if (!probe_reading_decode(&received, wire, sizeof wire)) return 1;
    if (received.time != sent.time || received.samples[3] != 65535) return 2;
    if (strcmp(probe_sensor_name(received.sensor), "pressure") != 0) return 3;

    wire[5] = 200; /* Not a sensor. */
    return probe_reading_decode(&received, wire, sizeof wire) ? 4 : 0;
}
