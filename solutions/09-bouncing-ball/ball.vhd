-- A blue square that the arrow keys steer, and that bounces inside a red frame.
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
  constant margin_c : positive := frame_c + half_c;

  subtype place_t is unsigned(9 downto 0);
  subtype speed_t is signed(1 downto 0);

  signal ball_x : place_t := to_unsigned(width_c / 2, 10);
  signal ball_y : place_t := to_unsigned(height_c / 2, 10);
  signal dx, dy : speed_t := "00";

  -- The sides have registers of their own: 10 ns is too short to add and then compare.
  signal west   : place_t := to_unsigned(width_c / 2 - half_c, 10);
  signal east   : place_t := to_unsigned(width_c / 2 + half_c, 10);
  signal north  : place_t := to_unsigned(height_c / 2 - half_c, 10);
  signal south  : place_t := to_unsigned(height_c / 2 + half_c, 10);
  signal colour : std_logic_vector(2 downto 0) := "000"; -- red, green, blue

  -- One place decides the speed, and the frame has the first word.
  function steer(speed : speed_t; centre : place_t; size : positive; less, more : std_logic)
    return speed_t is
  begin
    if centre = margin_c then
      return to_signed(1, 2);
    elsif centre = size - margin_c then
      return to_signed(-1, 2);
    elsif less = '1' then
      return to_signed(-1, 2);
    elsif more = '1' then
      return to_signed(1, 2);
    end if;
    return speed;
  end function;
begin
  move : process (clk_i)
  begin
    if rising_edge(clk_i) then
      dx <= steer(dx, ball_x, width_c, left_i, right_i);
      dy <= steer(dy, ball_y, height_c, up_i, down_i);

      if step_i = '1' then
        ball_x <= ball_x + unsigned(resize(dx, 10));
        ball_y <= ball_y + unsigned(resize(dy, 10));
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
    variable x, y : place_t;
  begin
    if rising_edge(clk_i) then
      west  <= ball_x - half_c;
      east  <= ball_x + half_c;
      north <= ball_y - half_c;
      south <= ball_y + half_c;

      x := x_i(9 downto 0); -- enough inside the picture
      y := y_i(9 downto 0);
      if visible_i = '0' then
        colour <= "000";
      elsif x < frame_c or x >= width_c - frame_c or y < frame_c or y >= height_c - frame_c then
        colour <= "100";
      elsif x >= west and x < east and y >= north and y < south then
        colour <= "001";
      else
        colour <= "111";
      end if;
    end if;
  end process;

  ball_x_o <= ball_x;
  ball_y_o <= ball_y;
  red_o    <= colour(2);
  green_o  <= colour(1);
  blue_o   <= colour(0);
end architecture;
