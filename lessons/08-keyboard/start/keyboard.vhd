-- Lesson 8: turn a keyboard's bytes into key events, and light its LEDs.
--
--   bytes                     code_o  extended_o  released_o
--   1C                          1C        0           0
--   F0 1C                       1C        0           1
--   E0 75                       75        1           0
--   E0 F0 75                    75        1           1
--   E1 and seven more (Pause)   E1        0           0
--
--   * No event comes of E0 12 and E0 59 (with or without F0), nor of the
--     replies AA, EE, 00 and FA to FF. error_i forgets the prefixes.
--   * An event stays, with ready_o at 1, until ack_i. None may be lost while the
--     reader is away: hold_o makes the keyboard wait.
--   * When leds_i changes, send ED, wait for FA, send the LEDs, and wait for FA.
--     With no FA after 50 ms, start again. After AA the LEDs are dark.
--
-- To check this file:  cursorlab check keyboard
-- When you are stuck:  cursorlab hint keyboard
-- To run it live:      cursorlab play keyboard
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity keyboard is
  generic (
    clk_hz_g : positive := 40_000_000); -- the rate of clk_i
  port (
    clk_i      : in  std_logic;
    rst_i      : in  std_logic;  -- 1: forget the event and the prefixes
    -- From receive.
    byte_i     : in  std_logic_vector(7 downto 0); -- valid with valid_i only
    valid_i    : in  std_logic;  -- 1 for one clock: a byte has come
    error_i    : in  std_logic;  -- 1 for one clock: a byte was spoiled
    -- To the reader.
    ready_o    : out std_logic;  -- 1: an event waits on the next three
    code_o     : out std_logic_vector(7 downto 0);
    extended_o : out std_logic;  -- 1: E0 came before the code
    released_o : out std_logic;  -- 1: the key went up
    ack_i      : in  std_logic;  -- 1 for one clock: the reader has it
    hold_o     : out std_logic;  -- 1: pull the clock line low; there is no room
    -- The LEDs, through send.
    leds_i     : in  std_logic_vector(2 downto 0); -- caps, num and scroll lock
    start_o    : out std_logic;  -- 1 for one clock: send command_o
    command_o  : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of keyboard is
  constant patience_c : positive := clk_hz_g / 1000 * 50;

  type state_t is (resting, announcing, setting);

  signal saw_e0, saw_f0 : std_logic := '0';
  signal skip           : natural range 0 to 7 := 0; -- bytes of Pause still to come

  signal ready, extended, released : std_logic := '0';
  signal code                      : std_logic_vector(7 downto 0) := x"00";

  signal state   : state_t := resting;
  signal timer   : natural range 0 to patience_c := 0;
  signal shown   : std_logic_vector(2 downto 0) := "000";
  signal command : std_logic_vector(7 downto 0) := x"00";
  signal start   : std_logic := '0';
begin
  decode : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 1: ack_i clears `ready`.

      if valid_i = '1' then
        -- TODO 1: a key's code goes into `code`, and sets `ready`.
        -- TODO 2: F0 and E0 only set their flags, which the next key takes.
        -- TODO 3: drop replies and fake shifts, and count off Pause's bytes.
        null;
      end if;

      -- TODO 2: error_i forgets the prefixes.

      if rst_i = '1' then -- the last assignment wins
        saw_e0 <= '0';
        saw_f0 <= '0';
        skip   <= 0;
        ready  <= '0';
      end if;
    end if;
  end process;

  -- TODO 4: hold the keyboard off while you have no room for another event.
  hold_o <= '0';

  light_leds : process (clk_i)
  begin
    if rising_edge(clk_i) then
      start <= '0';

      case state is
        when resting =>
          null; -- TODO 5: if leds_i is not what is shown, and no event waits, send ED.
        when announcing =>
          null; -- TODO 5: at FA, send the LEDs. Or give up.
        when setting =>
          null; -- TODO 5: at FA, they are shown. Or give up.
      end case;

      -- TODO 5: after AA, nothing is shown.

      if rst_i = '1' then -- the last assignment wins
        start <= '0';
        state <= resting;
      end if;
    end if;
  end process;

  ready_o    <= ready;
  code_o     <= code;
  extended_o <= extended;
  released_o <= released;
  start_o    <= start;
  command_o  <= command;
end architecture;
