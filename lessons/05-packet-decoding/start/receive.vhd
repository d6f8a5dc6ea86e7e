-- Lesson 5, first part: receive bytes from a PS/2 device.
--
-- A frame is eleven bits, each read at a falling edge of the clock line:
-- start (0), eight data bits from bit 0 up, odd parity, stop (1).
--   * After a good frame, pulse valid_o with the byte on byte_o.
--   * After a wrong parity or stop bit, pulse error_o instead.
--   * A falling edge with data high starts no frame.
--   * Inside a frame the clock falls every 60 to 100 us. If it stops, drop the
--     frame within 2 ms. You may pulse error_o then.
--   * While mute_i is 1, forget the frame so far and pulse nothing.
--
-- To check this file:  cursorlab check receive
-- When you are stuck:  cursorlab hint receive
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity receive is
  generic (
    clk_hz_g : positive := 40_000_000); -- the rate of clk_i
  port (
    clk_i      : in  std_logic;
    rst_i      : in  std_logic;  -- 1: forget the frame so far
    mute_i     : in  std_logic;  -- 1: the host is sending; forget and ignore
    ps2_clk_i  : in  std_logic;  -- the clock line, straight from the pin
    ps2_data_i : in  std_logic;  -- the data line, straight from the pin
    byte_o     : out std_logic_vector(7 downto 0); -- valid with valid_o
    valid_o    : out std_logic;  -- 1 for one clock: a good frame has ended
    error_o    : out std_logic); -- 1 for one clock: a bad frame has ended
end entity;

architecture rtl of receive is
  -- Inside a frame the clock falls every 60 to 100 us. After 250 it has stopped.
  constant give_up_c : positive := clk_hz_g / 4000;

  type state_t is (idle, bits, parity, stop);

  -- From the filter.
  signal data : std_logic; -- the data line
  signal fell : std_logic; -- 1 for one clock when the clock line falls

  signal state : state_t := idle; -- what the next falling edge brings
  signal timer : natural range 0 to give_up_c := 0; -- clocks since the last one
  signal count : natural range 0 to 8 := 0;         -- data bits so far
  signal byte  : std_logic_vector(7 downto 0) := x"00";
  signal odd   : std_logic := '0'; -- the ones so far are an odd number
  signal valid : std_logic := '0';
  signal bad   : std_logic := '0';
begin
  -- Your ps2_filter.vhd, from the folder of lesson 4.
  filter : entity work.ps2_filter
    port map (
      clk_i => clk_i, ps2_clk_i => ps2_clk_i, ps2_data_i => ps2_data_i,
      data_o => data, clk_level_o => open, fell_o => fell);

  listen : process (clk_i)
  begin
    if rising_edge(clk_i) then
      valid <= '0';
      bad   <= '0';

      if fell = '1' then
        case state is
          when idle =>
            null; -- TODO 1: is this a start bit? Then clear `count` and `odd`.
          when bits =>
            null; -- TODO 2: shift in eight bits, so that the first ends up as bit 0.
          when parity =>
            null; -- TODO 3: with this bit, is the number of ones odd?
          when stop =>
            null; -- TODO 4: pulse `valid` or `bad`.
        end case;
      end if;

      -- TODO 5: set `timer` to 0 at each `fell`, and all the time in idle.
      -- Otherwise count it up; at give_up_c, go back to idle instead.

      -- TODO 6: while mute_i is 1, do as for rst_i.
      if rst_i = '1' then -- the last assignment wins
        valid <= '0';
        bad   <= '0';
        state <= idle;
      end if;
    end if;
  end process;

  byte_o  <= byte;
  valid_o <= valid;
  error_o <= bad;
end architecture;
