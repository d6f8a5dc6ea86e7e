-- A PS/2 keyboard's bytes become key events, and its LEDs follow leds_i.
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
  subtype byte_t is std_logic_vector(7 downto 0);

  constant extended_c : byte_t := x"E0";
  constant pause_c    : byte_t := x"E1";
  constant break_c    : byte_t := x"F0";
  constant set_leds_c : byte_t := x"ED";
  constant ack_c      : byte_t := x"FA";
  constant hello_c    : byte_t := x"AA";

  -- Sending may take 20 ms, and the answer 20 more.
  constant patience_c : positive := clk_hz_g / 1000 * 50;

  type state_t is (resting, announcing, setting);

  signal saw_e0, saw_f0 : std_logic := '0';
  signal skip           : natural range 0 to 7 := 0; -- bytes of Pause still to come

  signal ready, extended, released : std_logic := '0';
  signal code                      : byte_t := x"00";

  signal state   : state_t := resting;
  signal timer   : natural range 0 to patience_c := 0;
  signal shown   : std_logic_vector(2 downto 0) := "000";
  signal command : byte_t := x"00";
  signal start   : std_logic := '0';

  function is_reply(byte : byte_t) return boolean is
  begin
    return byte = hello_c or byte = x"EE" or byte = x"00" or unsigned(byte) >= unsigned(ack_c);
  end function;
begin
  decode : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if ack_i = '1' then
        ready <= '0';
      end if;

      if valid_i = '1' then
        saw_e0 <= '0'; -- a prefix counts for one byte
        saw_f0 <= '0';
        if is_reply(byte_i) then
          skip <= 0;
        elsif skip > 0 then
          skip <= skip - 1;
          if skip = 1 then
            code     <= pause_c;
            extended <= '0';
            released <= '0';
            ready    <= '1';
          end if;
        elsif byte_i = pause_c then
          skip <= 7;
        elsif byte_i = extended_c then
          saw_e0 <= '1';
        elsif byte_i = break_c then
          saw_e0 <= saw_e0; -- E0 comes before F0
          saw_f0 <= '1';
        elsif not (saw_e0 = '1' and (byte_i = x"12" or byte_i = x"59")) then -- no fake shift
          code     <= byte_i;
          extended <= saw_e0;
          released <= saw_f0;
          ready    <= '1';
        end if;
      end if;

      if error_i = '1' or rst_i = '1' then
        saw_e0 <= '0';
        saw_f0 <= '0';
        skip   <= 0;
      end if;
      if rst_i = '1' then
        ready <= '0';
      end if;
    end if;
  end process;

  light_leds : process (clk_i)
  begin
    if rising_edge(clk_i) then
      start <= '0';

      if state = resting then
        -- While an event waits, the clock line is held low and nothing can be sent.
        if leds_i /= shown and ready = '0' then
          command <= set_leds_c;
          start   <= '1';
          timer   <= 0;
          state   <= announcing;
        end if;
      elsif valid_i = '1' and byte_i = ack_c then
        if state = announcing then
          command <= "00000" & leds_i;
          start   <= '1';
          timer   <= 0;
          state   <= setting;
        else
          shown <= command(2 downto 0);
          state <= resting;
        end if;
      elsif timer = patience_c then
        state <= resting; -- the LEDs still differ, so it starts again
      else
        timer <= timer + 1;
      end if;

      if valid_i = '1' and byte_i = hello_c then -- just plugged in, and dark
        shown <= "000";
      end if;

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
  hold_o     <= ready;
  start_o    <= start;
  command_o  <= command;
end architecture;
