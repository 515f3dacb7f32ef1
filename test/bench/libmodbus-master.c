/* Usage: master DEVICE INSTRUMENTS POLLS TIMEOUT_MS PAUSE_MS. Prints each poll's first register, or -1. */
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  modbus_t *bus = modbus_new_rtu(argv[1], 19200, 'N', 8, 1);
  if (!bus || modbus_connect(bus) < 0) return 1;
  modbus_set_response_timeout(bus, 0, atoi(argv[4]) * 1000);
  for (int poll = 0; poll < atoi(argv[3]); poll++) {
    uint16_t registers[4];
    modbus_set_slave(bus, 1 + poll % atoi(argv[2]));
    printf("%d\n", modbus_read_registers(bus, 1, 4, registers) == 4 ? registers[0] : -1);
    if (atoi(argv[5]) > 0) usleep(atoi(argv[5]) * 1000);
  }
  modbus_close(bus);
  return 0;
}
