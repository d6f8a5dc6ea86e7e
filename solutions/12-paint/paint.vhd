-- A picture of 200x150 cells in block RAM: the beam reads it, and a pen writes it.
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

  -- Dividing by four is leaving two bits out.
  function address(x, y : unsigned(11 downto 0)) return address_t is
  begin
    return to_integer(y(9 downto 2)) * columns_c + to_integer(x(9 downto 2));
  end function;
begin
  -- One read and one write at each edge, and no reset: that is what a block RAM can do.
  ram : process (clk_i)
  begin
    if rising_edge(clk_i) then
      read_data <= memory(read_address);
      if write = '1' then
        memory(write_address) <= write_data;
      end if;
    end if;
  end process;

  follow_beam : process (clk_i)
  begin
    if rising_edge(clk_i) then
      read_address <= 0; -- outside the picture it would be past the memory's end
      if visible_i = '1' then
        read_address <= address(x_i, y_i);
      end if;
      flags(0) <= (hsync_i, vsync_i, visible_i);
      flags(1) <= flags(0);
    end if;
  end process;

  -- The one write port is the sweep's while it clears, and otherwise the pen's.
  writer : process (clk_i)
  begin
    if rising_edge(clk_i) then
      write <= busy or draw_i;
      if busy = '1' then
        write_address <= sweep;
        write_data    <= "111111";
      else
        write_address <= address(pen_x_i, pen_y_i);
        write_data    <= ink_i;
      end if;

      if rst_i = '1' or clear_i = '1' then
        busy  <= '1';
        sweep <= 0;
      elsif sweep = cells_c - 1 then
        busy <= '0';
      elsif busy = '1' then
        sweep <= sweep + 1;
      end if;
    end if;
  end process;

  colour <= read_data when flags(1).visible = '1' else "000000";

  busy_o    <= busy;
  visible_o <= flags(1).visible;
  hsync_o   <= flags(1).hsync;
  vsync_o   <= flags(1).vsync;
  red_o     <= colour(5 downto 4);
  green_o   <= colour(3 downto 2);
  blue_o    <= colour(1 downto 0);
end architecture;
