-- Lesson 5, second part: turn a mouse's bytes into movement and buttons.
--
--   bit     7       6       5       4       3   2       1      0
--   flags   Y over  X over  Y sign  X sign  1   middle  right  left
--   X       the low eight bits of the movement to the right
--   Y       the low eight bits of the movement upwards
--
--   * After the third byte, pulse valid_o with dx_o, dy_o and buttons_o.
--     buttons_o then holds until the next packet.
--   * Where a flags byte is due, FA pulses ack_o and AA 00 pulses hello_o.
--     Neither is a packet. Nor does a byte with bit 3 clear start one.
--   * After error_i, drop the packet so far.
--   * A packet's bytes come at most 2 ms apart. After 5 ms with none, the next
--     byte is a flags byte.
--   * On overflow you may move 255 that way, use the byte, or drop the movement.
--
-- To check this file:  cursorlab check packet
-- When you are stuck:  cursorlab hint packet
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity packet is
  generic (
    clk_hz_g : positive := 40_000_000); -- the rate of clk_i
  port (
    clk_i     : in  std_logic;
    rst_i     : in  std_logic;  -- 1: forget the packet so far, and the buttons
    byte_i    : in  std_logic_vector(7 downto 0); -- valid with valid_i only
    valid_i   : in  std_logic;  -- 1 for one clock: a byte has come
    error_i   : in  std_logic;  -- 1 for one clock: a byte was spoiled
    dx_o      : out signed(8 downto 0); -- right is positive; valid with valid_o
    dy_o      : out signed(8 downto 0); -- up is positive; valid with valid_o
    buttons_o : out std_logic_vector(2 downto 0); -- middle, right, left; held
    valid_o   : out std_logic;  -- 1 for one clock: a packet is complete
    ack_o     : out std_logic;  -- 1 for one clock: the mouse said FA
    hello_o   : out std_logic); -- 1 for one clock: the mouse said AA 00
end entity;

architecture rtl of packet is
  -- A packet's bytes are under 2 ms apart, and packets over 5 ms.
  constant give_up_c : positive := clk_hz_g / 1000 * 3;

  type state_t is (want_flags, want_x, want_y);

  signal state   : state_t := want_flags;
  signal timer   : natural range 0 to give_up_c := 0; -- clocks since the last byte
  signal flags   : std_logic_vector(7 downto 0) := x"00"; -- the first byte
  signal x_byte  : std_logic_vector(7 downto 0) := x"00"; -- the second
  signal dx, dy  : signed(8 downto 0) := (others => '0');
  signal buttons : std_logic_vector(2 downto 0) := "000";
  signal valid   : std_logic := '0';
  signal ack     : std_logic := '0';
  signal hello   : std_logic := '0';
begin
  gather : process (clk_i)
  begin
    if rising_edge(clk_i) then
      valid <= '0';
      ack   <= '0';
      hello <= '0';

      if valid_i = '1' then
        case state is
          when want_flags =>
            null; -- TODO 1: is it x"FA", a flags byte to keep, or neither?
          when want_x =>
            null; -- TODO 2: is it 00 with AA in `flags`, or an X byte to keep?
          when want_y =>
            null; -- TODO 3: put each sign in front of its byte, copy the buttons,
                  -- and pulse `valid`.
        end case;
      end if;

      -- TODO 4: set `timer` to 0 at each byte, and all the time in want_flags.
      -- Otherwise count it up; at give_up_c or error_i, go back to want_flags
      -- instead.

      if rst_i = '1' then -- the last assignment wins
        buttons <= "000";
        valid   <= '0';
        ack     <= '0';
        hello   <= '0';
        state   <= want_flags;
      end if;
    end if;
  end process;

  dx_o      <= dx;
  dy_o      <= dy;
  buttons_o <= buttons;
  valid_o   <= valid;
  ack_o     <= ack;
  hello_o   <= hello;
end architecture;
