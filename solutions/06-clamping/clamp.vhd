-- Holds the cursor's position, keeps it on the screen, and paints each pixel.
-- The cursor is a square, and its position is that of its top left pixel.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity clamp is
  generic (
    width_g  : positive := 800; -- of the screen, in pixels
    height_g : positive := 600;
    size_g   : positive := 16); -- the cursor's side
  port (
    clk_i      : in  std_logic;
    rst_i      : in  std_logic;             -- 1: back to the middle
    move_i     : in  std_logic;             -- 1 for one clock: add dx_i and dy_i
    dx_i       : in  signed(8 downto 0);    -- right is positive
    dy_i       : in  signed(8 downto 0);    -- UP is positive
    buttons_i  : in  std_logic_vector(2 downto 0); -- 1 while held
    x_i        : in  unsigned(11 downto 0); -- the pixel to paint
    y_i        : in  unsigned(11 downto 0);
    visible_i  : in  std_logic;             -- 0: outside the picture
    cursor_x_o : out unsigned(11 downto 0); -- 0 to width_g - size_g
    cursor_y_o : out unsigned(11 downto 0); -- 0 to height_g - size_g
    red_o      : out std_logic_vector(7 downto 0);
    green_o    : out std_logic_vector(7 downto 0);
    blue_o     : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of clamp is
  constant max_x_c : natural := width_g - size_g;
  constant max_y_c : natural := height_g - size_g;

  subtype colour_t is std_logic_vector(23 downto 0); -- red, green, blue
  constant black_c      : colour_t := x"000000";
  constant background_c : colour_t := x"204080";
  constant released_c   : colour_t := x"FFFFFF";
  constant pressed_c    : colour_t := x"FF8000";

  -- Twelve bits of position, one for the carry and one for the sign.
  subtype sum_t is signed(13 downto 0);

  signal cursor_x  : unsigned(11 downto 0) := to_unsigned(max_x_c / 2, 12);
  signal cursor_y  : unsigned(11 downto 0) := to_unsigned(max_y_c / 2, 12);
  signal on_cursor : boolean := false;
  signal colour    : colour_t := black_c;

  function widen(position : unsigned) return sum_t is
  begin
    return signed(resize(position, sum_t'length));
  end function;

  function saturate(sum : sum_t; max : natural) return unsigned is
  begin
    if sum < 0 then
      return to_unsigned(0, 12);
    elsif sum > max then
      return to_unsigned(max, 12);
    else
      return unsigned(sum(11 downto 0));
    end if;
  end function;
begin
  assert width_g < 4096 and height_g < 4096
    report "the screen must fit twelve bits" severity failure;

  move : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if move_i = '1' then
        cursor_x <= saturate(widen(cursor_x) + dx_i, max_x_c);
        cursor_y <= saturate(widen(cursor_y) - dy_i, max_y_c); -- the screen's y grows downwards
      end if;

      if rst_i = '1' then -- the last assignment wins
        cursor_x <= to_unsigned(max_x_c / 2, 12);
        cursor_y <= to_unsigned(max_y_c / 2, 12);
      end if;
    end if;
  end process;

  on_cursor <= x_i >= cursor_x and x_i < cursor_x + size_g and
               y_i >= cursor_y and y_i < cursor_y + size_g;

  colour <= black_c      when visible_i = '0' else
            background_c when not on_cursor else
            released_c   when buttons_i = "000" else
            pressed_c;

  cursor_x_o <= cursor_x;
  cursor_y_o <= cursor_y;
  red_o      <= colour(23 downto 16);
  green_o    <= colour(15 downto 8);
  blue_o     <= colour(7 downto 0);
end architecture;
