-- Lesson 9: a ball on a screen of 640x480 pixels.
--
--   * The frame is the outer 10 pixels, in red. The ball is blue, from 10 before
--     its centre up to, but not including, 10 after it. The background is any
--     other colour, and outside the picture all is black.
--   * The colour may take up to three clocks.
--   * After rst_i the centre rests at 320,240.
--   * Each axis has a speed of -1, 0 or 1, which each step_i adds. A key sets the
--     speed on its own axis, and it stays when the key goes up.
--   * The centre goes from 20 to 620, and from 20 to 460. There it turns round,
--     whatever key is held.
--
-- To check this file:  cursorlab check ball
-- When you are stuck:  cursorlab hint ball
-- To run it live:      cursorlab play ball
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity ball is
  port (
    clk_i     : in  std_logic;
    rst_i     : in  std_logic;             -- 1: rest in the middle
    step_i    : in  std_logic;             -- 1 for one clock, once a frame
    left_i    : in  std_logic;             -- 1 while that arrow key is down
    right_i   : in  std_logic;
    up_i      : in  std_logic;
    down_i    : in  std_logic;
    x_i       : in  unsigned(11 downto 0); -- the pixel to paint; it lasts four clocks
    y_i       : in  unsigned(11 downto 0);
    visible_i : in  std_logic;             -- 0: outside the picture
    ball_x_o  : out unsigned(9 downto 0);  -- the centre
    ball_y_o  : out unsigned(9 downto 0);
    red_o     : out std_logic;
    green_o   : out std_logic;
    blue_o    : out std_logic);
end entity;

architecture rtl of ball is
  constant width_c  : positive := 640;
  constant height_c : positive := 480;
  constant frame_c  : positive := 10;
  constant half_c   : positive := 10;

  signal ball_x : unsigned(9 downto 0) := to_unsigned(width_c / 2, 10);
  signal ball_y : unsigned(9 downto 0) := to_unsigned(height_c / 2, 10);
  signal dx, dy : signed(1 downto 0) := "00"; -- "01" is 1, and "11" is -1

  -- The ball's sides, worked out a clock before they are compared.
  signal west, east, north, south : unsigned(9 downto 0) := (others => '0');

  signal colour : std_logic_vector(2 downto 0) := "000"; -- red, green, blue
begin
  move : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 2, move freely: a key that is held sets dx or dy, and none makes it 0.
      -- TODO 3, stop at the frame: at a limit, no speed may point outwards.
      -- TODO 4, keep moving: with no key, leave the speed as it is.
      -- TODO 5, bounce: at a limit, the speed points inwards.

      if step_i = '1' then
        null; -- TODO 2: add each speed, as in ball_x + unsigned(resize(dx, 10)).
      end if;

      if rst_i = '1' then -- the last assignment wins
        ball_x <= to_unsigned(width_c / 2, 10);
        ball_y <= to_unsigned(height_c / 2, 10);
        dx     <= "00";
        dy     <= "00";
      end if;
    end if;
  end process;

  draw : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 1: black, the red frame, the blue ball, or the background?
      colour <= "000";
    end if;
  end process;

  ball_x_o <= ball_x;
  ball_y_o <= ball_y;
  red_o    <= colour(2);
  green_o  <= colour(1);
  blue_o   <= colour(0);
end architecture;
