-- Lesson 4: send one byte to a PS/2 device.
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
-- To check this file:  cursorlab check send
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
  -- TODO 1: work out the times in clocks from clk_hz_g. Divide before you
  -- multiply: an integer ends at 2_147_483_647. Then declare a timer, the bits
  -- still to go, and a count of falling edges.
  constant per_ms_c : positive := clk_hz_g / 1000;

  type state_t is (idle, inhibit, request, bits, acknowledge, finish);

  -- TODO 2: declare the filter's registers. An idle line is high, so each starts
  -- as ones: clk_sync and data_sync (2 bits), clk_history (8) and clk_level.
  signal fell : std_logic := '0'; -- 1 for one clock when the clock line falls

  signal state     : state_t := idle;
  signal clk_pull  : std_logic := '0';
  signal data_pull : std_logic := '0';
  signal done      : std_logic := '0';
  signal failed    : std_logic := '0';
begin
  filter : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 2: pass each line through two flip-flops, believe a new level on
      -- the clock line once it has lasted eight clocks, and make `fell`.
      fell <= '0';
    end if;
  end process;

  talk : process (clk_i)
  begin
    if rising_edge(clk_i) then
      done   <= '0';
      failed <= '0';

      case state is
        when idle =>
          null; -- TODO 3: at start_i, keep the byte with its parity and stop bits.
        when inhibit =>
          null; -- TODO 3: hold the clock low for long enough.
        when request =>
          null; -- TODO 3: with data low, let go of the clock.
        when bits =>
          null; -- TODO 3: at each `fell`, put out the next of the ten bits.
        when acknowledge =>
          null; -- TODO 3: at the next `fell`, is the data line low?
        when finish =>
          null; -- TODO 3: wait until both lines are high.
      end case;

      -- TODO 4: when it has all taken too long, let go of both lines and give up.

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
