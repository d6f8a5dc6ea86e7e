-- VHDL-2008 at 800 by 600 and 72 Hz, straight from the board's clock. It resets the mouse and turns
-- its wheel on, so packets have four bytes. A ring from a ROM inverts scrolling squares, moves at a
-- quarter of a pixel a count and only between frames, and takes the next colour on each press.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity showy is
  port (
    clk                 : in    std_logic;
    ps2c, ps2d          : inout std_logic;
    dac_clk, blank_n    : out   std_logic;
    hsync, vsync        : out   std_logic;
    vga_r, vga_g, vga_b : out   unsigned(7 downto 0));
end entity;

architecture rtl of showy is
  subtype byte_t is std_logic_vector(7 downto 0);
  type bytes_t is array (natural range <>) of byte_t;
  constant commands : bytes_t := (x"FF", x"F3", x"C8", x"F3", x"64", x"F3", x"50", x"F4");
  constant ring     : bytes_t := (x"3C", x"42", x"81", x"81", x"81", x"81", x"42", x"3C");

  type link_t is record
    step         : natural range 0 to commands'length;
    answers, bit_count : natural range 0 to 15;
    hold         : natural range 0 to 6000;
    sending      : boolean;
    shifter      : std_logic_vector(9 downto 0);
    low          : std_logic;
  end record;

  signal link         : link_t := (0, 0, 0, 0, false, (others => '1'), '0');
  signal c, d         : std_logic_vector(2 downto 0) := "111";
  signal packet       : bytes_t(0 to 2) := (others => x"00");
  signal place        : natural range 0 to 3 := 0;
  signal was_down     : std_logic := '0';
  signal shade        : unsigned(1 downto 0) := "00";
  signal qx, qy       : signed(13 downto 0) := to_signed(400, 14);
  signal left, top    : unsigned(10 downto 0) := to_unsigned(100, 11);
  signal h, v, scroll : unsigned(10 downto 0) := (others => '0');

  function within(value : signed; most : natural) return signed is
  begin
    return maximum(to_signed(0, 14), minimum(value, to_signed(most, 14)));
  end function;
begin
  ps2c <= '0' when link.hold > 0 else 'Z';
  ps2d <= '0' when link.low else 'Z';

  mouse : process (clk)
    variable byte : byte_t;
  begin
    if rising_edge(clk) then
      c <= c(1 downto 0) & to_x01(ps2c);
      d <= d(1 downto 0) & to_x01(ps2d);
      if link.hold > 0 then
        link.hold <= link.hold - 1;
        link.low  <= '1' when link.hold < 500 else '0';
      elsif not link.sending and link.answers = 0 and link.step < commands'length and c(1) = '1' then
        byte := commands(link.step);
        link <= (link.step + 1, 1, 0, 6000, true, '1' & (xnor byte) & byte, '0');
        if link.step = 0 then link.answers <= 3; end if;
      elsif c(2 downto 1) = "10" then
        link.bit_count <= 0 when link.bit_count = 10 else link.bit_count + 1;
        link.shifter   <= '1' & link.shifter(9 downto 1) when link.sending else
                          d(1) & link.shifter(9 downto 1);
        link.low       <= not link.shifter(0) when link.sending else '0';
        if link.bit_count < 10 then
          null;
        elsif link.sending then
          link.sending <= false;
        elsif link.answers > 0 then
          link.answers <= link.answers - 1;
        elsif place < 3 then
          packet <= (packet(1), packet(2), link.shifter(8 downto 1));
          place  <= place + 1;
        else
          place    <= 0;
          qx       <= within(qx + signed(packet(0)(4) & packet(1)), 4 * 784);
          qy       <= within(qy - signed(packet(0)(5) & packet(2)), 4 * 584);
          was_down <= or packet(0)(2 downto 0);
          if (or packet(0)(2 downto 0)) and not was_down then shade <= shade + 1; end if;
        end if;
      end if;
    end if;
  end process;

  screen : process (clk)
    variable across, down, moved : unsigned(10 downto 0);
    variable grey                : unsigned(7 downto 0);
  begin
    if rising_edge(clk) then
      h <= (others => '0') when h = 1039 else h + 1;
      if h = 1039 then
        v <= (others => '0') when v = 665 else v + 1;
        if v = 650 then
          scroll <= scroll + 3;
          left   <= unsigned(qx(12 downto 2));
          top    <= unsigned(qy(12 downto 2));
        end if;
      end if;
      hsync   <= '1' when h >= 856 and h < 976 else '0';
      vsync   <= '1' when v >= 637 and v < 643 else '0';
      blank_n <= '1' when h < 800 and v < 600 else '0';

      across := h - left;
      down   := v - top;
      moved  := h + scroll;
      grey   := x"70" when moved(6) xor v(6) else x"30";
      vga_r <= grey;
      vga_g <= grey;
      vga_b <= grey;
      if across < 16 and down < 16 then
        if ring(to_integer(down(3 downto 1)))(to_integer(across(3 downto 1))) then
          vga_r <= not grey;
          vga_g <= grey xor (shade & "000000");
        end if;
      end if;
    end if;
  end process;

  dac_clk <= clk;
end architecture;
