-- Lesson 12: a picture in memory, for a screen of 800x600 pixels.
--
--   * It has 200x150 cells of 4x4 pixels, and six bits for each.
--   * While draw_i is 1, the cell under the pen takes ink_i, within four clocks.
--     The pen is always on the screen.
--   * The colour is that of the cell under the beam, and black outside the
--     picture. It may take up to four clocks, and the syncs and visible must be
--     just as late.
--   * After clear_i or rst_i, busy_o is 1 until every cell is white, "111111".
--     That may take up to 70,000 clocks, in which the pen may be ignored.
--
-- To check this file:  cursorlab check paint
-- When you are stuck:  cursorlab hint paint
-- To run it live:      cursorlab play paint
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity paint is
  port (
    clk_i       : in  std_logic;
    rst_i       : in  std_logic;             -- 1: as clear_i
    clear_i     : in  std_logic;             -- 1: start to make all white
    busy_o      : out std_logic;             -- 1 until that is done
    -- The pen.
    draw_i      : in  std_logic;             -- 1: colour its cell
    pen_x_i     : in  unsigned(11 downto 0); -- a pixel of the screen
    pen_y_i     : in  unsigned(11 downto 0);
    ink_i       : in  std_logic_vector(5 downto 0); -- two bits each of red, green, blue
    -- The beam.
    x_i         : in  unsigned(11 downto 0);
    y_i         : in  unsigned(11 downto 0);
    visible_i   : in  std_logic;
    hsync_i     : in  std_logic;
    vsync_i     : in  std_logic;
    -- The same with its colour, all equally late.
    visible_o   : out std_logic;
    hsync_o     : out std_logic;
    vsync_o     : out std_logic;
    red_o       : out std_logic_vector(1 downto 0);
    green_o     : out std_logic_vector(1 downto 0);
    blue_o      : out std_logic_vector(1 downto 0));
end entity;

architecture rtl of paint is
  constant columns_c : positive := 200;
  constant cells_c   : positive := columns_c * 150;

  subtype address_t is natural range 0 to cells_c - 1;
  subtype ink_t is std_logic_vector(5 downto 0);
  type memory_t is array (address_t) of ink_t;

  signal memory                      : memory_t;
  signal read_address, write_address : address_t := 0;
  signal read_data, write_data       : ink_t := "000000";
  signal write, busy                 : std_logic := '0';
  signal sweep                       : address_t := 0; -- the next cell to clear
  signal colour                      : ink_t;

  -- The three flags that go with a pixel. A record is like a struct in C.
  type flags_t is record
    hsync, vsync, visible : std_logic;
  end record;
  type delays_t is array (0 to 1) of flags_t;
  signal flags : delays_t := (others => ('0', '0', '0')); -- after one clock, and two

  function address(x, y : unsigned(11 downto 0)) return address_t is
  begin
    return 0; -- TODO 1: the number of the cell that holds this pixel.
  end function;
begin
  ram : process (clk_i)
  begin
    if rising_edge(clk_i) then
      null; -- TODO 2: one read, and one write if it is enabled. No reset.
    end if;
  end process;

  follow_beam : process (clk_i)
  begin
    if rising_edge(clk_i) then
      null; -- TODO 3: the beam's address, but only inside the picture.
    end if;
  end process;

  -- TODO 3: make these three as late as read_data, through `flags`, and show
  -- that where it is visible.
  visible_o <= visible_i;
  hsync_o   <= hsync_i;
  vsync_o   <= vsync_i;
  colour    <= "000000";

  writer : process (clk_i)
  begin
    if rising_edge(clk_i) then
      null; -- TODO 4: give the write port the pen.
      -- TODO 5: but after clear_i or rst_i, sweep it over every address.
    end if;
  end process;

  busy_o  <= busy;
  red_o   <= colour(5 downto 4);
  green_o <= colour(3 downto 2);
  blue_o  <= colour(1 downto 0);
end architecture;
