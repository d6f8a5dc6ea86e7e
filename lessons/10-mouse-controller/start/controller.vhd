-- Lesson 10: set a mouse up whatever goes wrong, and hand its packets to a processor.
--
--   send            and wait for
--   FF              FA, then AA (within 750 ms), then 00
--   E6, or E7       FA               E7 if scaled_g
--   E8, resolution  FA after each
--   F3 C8, F3 64, F3 50, F2          FA after each, then 03 for a wheel, else 00
--   F4              FA               now running_o is 1
--
--   * A reply comes within 20 ms of done_i. After FE, send that byte again.
--   * After silence, failed_i or FC, start again from FF. Likewise when the
--     mouse says AA 00 where a packet should start.
--   * A whole packet sets irq_o, until it has been read. Each read_i gets one
--     pulse on ready_o, within 8 clocks, with the next byte on data_o.
--   * A packet that comes before the last has been read may be dropped, but must
--     not get mixed with it. Keep in step as in lesson 5.
--
-- To check this file:  cursorlab check controller
-- When you are stuck:  cursorlab hint controller
-- To run it live:      cursorlab play controller
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity controller is
  generic (
    clk_hz_g     : positive := 40_000_000; -- the rate of clk_i
    scaled_g     : boolean  := false;      -- true: scaling of 2:1
    resolution_g : natural  := 3);         -- 0 to 3: 1, 2, 4 or 8 counts a millimetre
  port (
    clk_i     : in  std_logic;
    rst_i     : in  std_logic;  -- 1: start again
    -- To and from send.
    start_o   : out std_logic;  -- 1 for one clock: send command_o
    command_o : out std_logic_vector(7 downto 0);
    done_i    : in  std_logic;  -- 1 for one clock: the mouse took it
    failed_i  : in  std_logic;  -- 1 for one clock: it did not
    -- From receive.
    byte_i    : in  std_logic_vector(7 downto 0); -- valid with valid_i only
    valid_i   : in  std_logic;
    error_i   : in  std_logic;
    -- To and from the processor.
    running_o : out std_logic;  -- 1: the mouse is set up, and reports
    wheel_o   : out std_logic;  -- 1: a packet has four bytes, not three
    irq_o     : out std_logic;  -- 1: a packet waits to be read
    read_i    : in  std_logic;  -- 1 for one clock: the next byte, please
    ready_o   : out std_logic;  -- 1 for one clock: here it is
    data_o    : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of controller is
  subtype byte_t is std_logic_vector(7 downto 0);
  type bytes_t is array (natural range <>) of byte_t;

  constant scalings_c   : bytes_t(0 to 1) := (x"E6", x"E7");
  constant scaling_c    : byte_t := scalings_c(boolean'pos(scaled_g));
  constant resolution_c : byte_t := byte_t(to_unsigned(resolution_g, 8));

  -- TODO 1: the commands, in their order. The wheel's can wait until TODO 5.
  constant commands_c : bytes_t := (x"00", x"00");

  constant per_ms_c    : positive := clk_hz_g / 1000;
  constant reply_c     : positive := per_ms_c * 25;
  constant self_test_c : positive := per_ms_c * 1000;
  constant gap_c       : positive := per_ms_c * 3;

  type state_t is (asking, sending, waiting, testing, identifying, running);

  signal state : state_t := asking;
  signal step  : natural range commands_c'range := 0;
  signal timer : natural range 0 to self_test_c := 0; -- since the last byte, or done_i
  signal wheel : std_logic := '0';

  signal count    : natural range 0 to 3 := 0; -- bytes of the packet that is coming in
  signal gathered : bytes_t(0 to 2) := (others => x"00");
  signal unread   : natural range 0 to 4 := 0; -- bytes of the processor's
  signal packet   : bytes_t(0 to 3) := (others => x"00");
  signal data     : byte_t := x"00";
  signal ready    : std_logic := '0';
begin
  set_up : process (clk_i)
    variable again : boolean; -- start again from FF
  begin
    if rising_edge(clk_i) then
      again := false;

      -- TODO 1: the way through when all goes well.
      -- TODO 2: FE; and set `again` for failed_i, silence and FC.
      case state is
        when asking      => state <= sending;
        when sending     => null; -- until done_i
        when waiting     => null; -- for FA
        when testing     => null; -- after FF, for AA
        when identifying => null; -- for the byte after AA, or after F2's FA
        when running     => null; -- TODO 4: until AA 00
      end case;

      if valid_i = '1' or state = sending then
        timer <= 0;
      elsif timer /= self_test_c then
        timer <= timer + 1;
      end if;

      if again or rst_i = '1' then -- the last assignment wins
        step  <= 0;
        state <= asking;
      end if;
    end if;
  end process;

  hand_over : process (clk_i)
  begin
    if rising_edge(clk_i) then
      ready <= '0';
      -- TODO 3: while running, gather a packet's bytes. With the last, copy them
      -- to `packet`, if the processor has read the one before.
      -- TODO 3: answer read_i with the next byte.
      -- TODO 5: with a wheel, a packet has four bytes.

      if rst_i = '1' then
        unread <= 0;
        ready  <= '0';
      end if;
    end if;
  end process;

  start_o   <= '1' when state = asking else '0';
  command_o <= commands_c(step);
  running_o <= '1' when state = running else '0';
  wheel_o   <= wheel;
  irq_o     <= '1' when unread > 0 else '0';
  ready_o   <= ready;
  data_o    <= data;
end architecture;
