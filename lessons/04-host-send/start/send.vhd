-- Lesson 4, second part: send one byte to a PS/2 device.
--
-- After start_i (which means nothing while busy_o is 1):
--   1. Pull the clock line low for at least 100 us.
--   2. Pull the data line low too, then let go of the clock.
--   3. The device now makes the clock, at 10 to 16.7 kHz. After falling edges
--      1 to 8 put out the byte from bit 0 up, after edge 9 the odd parity bit,
--      and after edge 10 let go of the data line.
--   4. At falling edge 11 the device holds data low. If it does, wait until both
--      lines are high and pulse done_o. If not, pulse failed_o.
--
-- A device may take 17 ms over all this. If it stays silent or stops half way,
-- let go of both lines and pulse failed_o, within 50 ms of start_i.
--
-- Write it in five stages. Each TODO below has the number of its stage.
--
-- To check stage 1:    cursorlab check send --stage request
--          stage 2:    cursorlab check send --stage bits
--          stage 3:    cursorlab check send --stage parity
--          stage 4:    cursorlab check send --stage acknowledge
--          all of it:  cursorlab check send
-- When you are stuck:  cursorlab hint send
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity send is
  generic (
    clk_hz_g : positive := 40_000_000); -- the rate of clk_i
  port (
    clk_i       : in  std_logic;
    rst_i       : in  std_logic;  -- 1: let go of both lines and be idle
    start_i     : in  std_logic;  -- 1 for one clock: send byte_i
    byte_i      : in  std_logic_vector(7 downto 0); -- valid with start_i only
    ps2_clk_i   : in  std_logic;  -- the clock line, straight from the pin
    ps2_data_i  : in  std_logic;  -- the data line, straight from the pin
    clk_pull_o  : out std_logic;  -- 1: pull the clock line low; 0: let go
    data_pull_o : out std_logic;  -- 1: pull the data line low; 0: let go
    busy_o      : out std_logic;  -- 1 from start_i until done_o or failed_o
    done_o      : out std_logic;  -- 1 for one clock: the device took the byte
    failed_o    : out std_logic); -- 1 for one clock: it did not
end entity;

architecture rtl of send is
  -- Times since start_i, in clocks.
  constant per_ms_c  : positive := clk_hz_g / 1000;
  constant give_up_c : positive := per_ms_c * 20; -- 20 ms
  -- TODO 1, request: add inhibit_c for 110 us, and request_c for 120 us.

  type state_t is (idle, inhibit, request, bits, acknowledge, finish);

  -- From the filter.
  signal data      : std_logic; -- the data line
  signal clk_level : std_logic; -- the clock line
  signal fell      : std_logic; -- 1 for one clock when the clock line falls

  signal state     : state_t := idle;
  signal timer     : natural range 0 to give_up_c := 0; -- clocks since start_i
  signal frame     : std_logic_vector(9 downto 0) := (others => '0'); -- bit 0 is next
  signal count     : natural range 0 to 10 := 0; -- falling edges so far
  signal clk_pull  : std_logic := '0';
  signal data_pull : std_logic := '0';
  signal done      : std_logic := '0';
  signal failed    : std_logic := '0';
begin
  -- Your ps2_filter.vhd.
  filter : entity work.ps2_filter
    port map (
      clk_i => clk_i, ps2_clk_i => ps2_clk_i, ps2_data_i => ps2_data_i,
      data_o => data, clk_level_o => clk_level, fell_o => fell);

  talk : process (clk_i)
    variable parity : std_logic; -- for stage 3
  begin
    if rising_edge(clk_i) then
      done   <= '0'; -- a later assignment makes a pulse of one clock
      failed <= '0';

      -- TODO 1, request: in idle, hold `timer` at 0. Else count up, to give_up_c.

      case state is
        when idle =>
          if start_i = '1' then
            null; -- TODO 1, request: pull the clock line low, and go to inhibit.
            -- TODO 2, bits: load `frame` with "11" & byte_i, and clear `count`.
            -- TODO 3, parity: above that load, work out `parity` from byte_i.
            -- Then load it in place of the second 1.
          end if;

        when inhibit =>
          null; -- TODO 1, request: at inhibit_c, pull data low too, and go on.

        when request =>
          null; -- TODO 1, request: at request_c, let go of the clock, and go on.

        when bits =>
          null; -- TODO 2, bits: at each `fell`, put out a bit. After ten, go on.

        when acknowledge =>
          null; -- TODO 4, acknowledge: at `fell`, go on if `data` is low. Else fail.

        when finish =>
          null; -- TODO 4, acknowledge: when both lines are high, pulse `done`.
      end case;

      -- TODO 5, time-out: at give_up_c, let go of both lines and fail.

      if rst_i = '1' then -- the last assignment wins
        clk_pull  <= '0';
        data_pull <= '0';
        done      <= '0';
        failed    <= '0';
        state     <= idle;
      end if;
    end if;
  end process;

  clk_pull_o  <= clk_pull;
  data_pull_o <= data_pull;
  busy_o      <= '0' when state = idle else '1';
  done_o      <= done;
  failed_o    <= failed;
end architecture;
