-- Turns a mouse's bytes into movement and buttons. A packet is three bytes:
--
--   bit     7       6       5       4       3   2       1      0
--   flags   Y over  X over  Y sign  X sign  1   middle  right  left
--   X       the low eight bits of the movement to the right
--   Y       the low eight bits of the movement upwards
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

  constant ack_c       : std_logic_vector(7 downto 0) := x"FA";
  constant self_test_c : std_logic_vector(7 downto 0) := x"AA";
  constant mouse_id_c  : std_logic_vector(7 downto 0) := x"00";

  constant always_one_c : natural := 3; -- the bits of the flags byte
  constant x_sign_c     : natural := 4;
  constant y_sign_c     : natural := 5;
  constant x_overflow_c : natural := 6;
  constant y_overflow_c : natural := 7;

  type state_t is (want_flags, want_x, want_y);

  signal state   : state_t := want_flags;
  signal timer   : natural range 0 to give_up_c := 0; -- clocks since the last byte
  signal flags   : std_logic_vector(7 downto 0) := x"00";
  signal x_byte  : std_logic_vector(7 downto 0) := x"00";
  signal dx, dy  : signed(8 downto 0) := (others => '0');
  signal buttons : std_logic_vector(2 downto 0) := "000";
  signal valid   : std_logic := '0';
  signal ack     : std_logic := '0';
  signal hello   : std_logic := '0';

  -- After an overflow the byte means nothing, so move as far as a packet can.
  function offset(overflow, sign : std_logic; byte : std_logic_vector(7 downto 0))
    return signed is
    variable nine_bits : std_logic_vector(8 downto 0);
  begin
    nine_bits := sign & byte;
    if overflow = '0' then
      return signed(nine_bits);
    elsif sign = '0' then
      return to_signed(255, 9);
    else
      return to_signed(-255, 9);
    end if;
  end function;
begin
  gather : process (clk_i)
  begin
    if rising_edge(clk_i) then
      valid <= '0';
      ack   <= '0';
      hello <= '0';

      if valid_i = '1' then
        timer <= 0;
        case state is
          when want_flags =>
            if byte_i = ack_c then
              ack <= '1';
            elsif byte_i(always_one_c) = '1' then
              flags <= byte_i;
              state <= want_x;
            end if;

          when want_x =>
            if flags = self_test_c and byte_i = mouse_id_c then
              hello <= '1';
              state <= want_flags;
            else
              x_byte <= byte_i;
              state  <= want_y;
            end if;

          when want_y =>
            dx      <= offset(flags(x_overflow_c), flags(x_sign_c), x_byte);
            dy      <= offset(flags(y_overflow_c), flags(y_sign_c), byte_i);
            buttons <= flags(2 downto 0);
            valid   <= '1';
            state   <= want_flags;
        end case;
      elsif state /= want_flags then
        if error_i = '1' or timer = give_up_c then
          state <= want_flags;
        else
          timer <= timer + 1;
        end if;
      end if;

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
