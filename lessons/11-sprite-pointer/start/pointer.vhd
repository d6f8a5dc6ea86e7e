-- Lesson 11: an arrow from a ROM, eight backgrounds, and a bar of LEDs.
--
--   * The sprite's pixel hot_x_c, hot_y_c lies at pointer_x_i, pointer_y_i.
--     Through ink 0 the background shows. Outside the picture all is black.
--   * The colour may take up to four clocks. The syncs and visible must then be
--     just as late.
--   * Each left click brings the next of eight backgrounds. They are yours to
--     choose, as long as they stand still; the arrow and its inks are not.
--   * The bar has a level from 0 to 256, at first 128, and level / 16 LEDs are
--     lit. Each move_i adds dx_i or dy_i to it, up to its ends. While the left
--     button is held it is 0, and while the right one is, 256.
--
-- To check this file:  cursorlab check pointer
-- When you are stuck:  cursorlab hint pointer
-- To run it live:      cursorlab play pointer
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity pointer is
  port (
    clk_i       : in  std_logic;
    rst_i       : in  std_logic;          -- 1: the first background, and half the bar
    -- The mouse, as from packet.
    move_i      : in  std_logic;
    dx_i        : in  signed(8 downto 0);
    dy_i        : in  signed(8 downto 0);
    buttons_i   : in  std_logic_vector(2 downto 0); -- middle, right, left
    axis_i      : in  std_logic;          -- the bar follows X (0) or Y (1)
    leds_o      : out std_logic_vector(15 downto 0); -- it grows from bit 0
    -- Where the arrow's tip is, as from clamp.
    pointer_x_i : in  unsigned(11 downto 0);
    pointer_y_i : in  unsigned(11 downto 0);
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
    red_o       : out std_logic_vector(3 downto 0);
    green_o     : out std_logic_vector(3 downto 0);
    blue_o      : out std_logic_vector(3 downto 0));
end entity;

architecture rtl of pointer is
  constant hot_x_c : natural := 2; -- the tip, in the sprite
  constant hot_y_c : natural := 1;

  -- Ink 0 (.) is clear, 1 (#) the outline, 2 (o) the fill and 3 (+) the shadow.
  constant arrow_c : string(1 to 256) :=
    "................" &
    "..#............." &
    "..##............" &
    "..#o#..........." &
    "..#oo#.........." &
    "..#ooo#........." &
    "..#oooo#........" &
    "..#ooooo#......." &
    "..#oooooo#......" &
    "..#ooooooo#....." &
    "..#oooooooo#...." &
    "..#oooo######+.." &
    "..#oo#oo#+++++.." &
    "..#o#+#oo#+....." &
    "..##+..#oo#+...." &
    "..#+....##++....";

  type rom_t is array (0 to 255) of unsigned(1 downto 0);

  function to_rom(picture : string(1 to 256)) return rom_t is
    variable rom : rom_t;
  begin
    for i in rom'range loop
      case picture(i + 1) is
        when '#'    => rom(i) := "01";
        when 'o'    => rom(i) := "10";
        when '+'    => rom(i) := "11";
        when others => rom(i) := "00";
      end case;
    end loop;
    return rom;
  end function;

  constant rom_c : rom_t := to_rom(arrow_c); -- at row * 16 + column

  subtype colour_t is std_logic_vector(11 downto 0); -- red, green, blue
  type colours_t is array (natural range <>) of colour_t;
  constant inks_c        : colours_t(0 to 3) := (x"000", x"000", x"FFF", x"888");
  constant backgrounds_c : colours_t(0 to 7) :=
    (x"36A", x"A33", x"393", x"CA3", x"839", x"3AA", x"D73", x"D8A");

  signal column, row : unsigned(11 downto 0) := (others => '0');
  signal ink         : unsigned(1 downto 0) := "00";
  signal colour      : colour_t := x"000";

  -- The three flags that go with a pixel. A record is like a struct in C.
  type flags_t is record
    hsync, vsync, visible : std_logic;
  end record;
  type delays_t is array (0 to 2) of flags_t;
  signal flags : delays_t := (others => ('0', '0', '0')); -- after one, two and three clocks

  signal was_pressed : std_logic := '0'; -- the left button, one clock ago
  signal background  : unsigned(2 downto 0) := "000";
  signal level       : unsigned(8 downto 0) := to_unsigned(128, 9);
begin
  draw : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 1: the beam's column and row in the sprite.
      -- TODO 1: a clock later, the ink: from the ROM, or 0 outside the sprite.
      -- TODO 1: a clock later still, the colour.
      colour <= backgrounds_c(0);
    end if;
  end process;

  -- TODO 2: make these three as late as the colour, through `flags`.
  visible_o <= visible_i;
  hsync_o   <= hsync_i;
  vsync_o   <= vsync_i;

  follow : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 3: count the left clicks in `background`.
      -- TODO 4: move `level`.

      if rst_i = '1' then -- the last assignment wins
        background <= "000";
        level      <= to_unsigned(128, 9);
      end if;
    end if;
  end process;

  bar : for i in leds_o'range generate
    leds_o(i) <= '0'; -- TODO 4: is this one lit?
  end generate;

  red_o   <= colour(11 downto 8);
  green_o <= colour(7 downto 4);
  blue_o  <= colour(3 downto 0);
end architecture;
