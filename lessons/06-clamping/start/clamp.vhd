-- Lesson 6: hold the cursor's position, keep it on the screen, and paint it.
--
-- The cursor is a square of size_g pixels a side, and its position is that of
-- its top left pixel.
--   * rst_i puts it in the middle; any other place on the screen will also do.
--   * At each move_i, and only then, x becomes x + dx_i and y becomes y - dy_i
--     (each offset is -256 to 255). A sum past a limit stops at that limit:
--     x stays within 0 to width_g - size_g, and y within 0 to height_g - size_g.
--   * The colour is that of the pixel x_i, y_i: black while visible_i is 0; else
--     the cursor's inside the square, and the background's outside it.
--   * The colours are yours to choose. The background is not black, the cursor
--     differs from it, and has another colour while any button is held.
-- The outputs may have a latency of up to four clocks, always the same.
--
-- To check this file:  cursorlab check clamp
-- When you are stuck:  cursorlab hint clamp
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
  -- TODO 1: how far right and down may the top left pixel go? Declare the
  -- constants max_x_c and max_y_c here.

  signal cursor_x : unsigned(11 downto 0) := (others => '0');
  signal cursor_y : unsigned(11 downto 0) := (others => '0');
  signal colour   : std_logic_vector(23 downto 0) := x"000000"; -- red, green, blue
begin
  move : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if move_i = '1' then
        -- TODO 2: make each sum in a signed variable that is wide enough, then
        -- hold it between 0 and its limit. Declare variables before this
        -- process's "begin", as in drill_variable.
        null;
      end if;

      if rst_i = '1' then -- the last assignment wins
        -- TODO 3: start in the middle. to_unsigned(n, 12) converts an integer.
        cursor_x <= (others => '0');
        cursor_y <= (others => '0');
      end if;
    end if;
  end process;

  -- TODO 4: black, background, cursor, or cursor with a button held?
  colour <= x"000000";

  cursor_x_o <= cursor_x;
  cursor_y_o <= cursor_y;
  red_o      <= colour(23 downto 16);
  green_o    <= colour(15 downto 8);
  blue_o     <= colour(7 downto 0);
end architecture;
