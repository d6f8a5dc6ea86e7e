library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (a, b : in signed(6 downto 0); n : in unsigned(3 downto 0);
  quotient, remainder, modulo, magnitude, right, least : out signed(6 downto 0); turned : out unsigned(6 downto 0);
  product : out signed(13 downto 0); wire : out std_logic_vector(0 to 2)); end;
architecture rtl of t is signal d : signed(6 downto 0); begin
  d <= b when b /= 0 else to_signed(3, 7);
  quotient <= a / d; remainder <= a rem d; modulo <= a mod d; magnitude <= abs a;
  right <= shift_right(a, to_integer(n)); turned <= rotate_left(unsigned(a), to_integer(n));
  least <= a when a < b else b; product <= a * b;
  wire(0) <= 'Z' when a >= b else '0'; wire(1) <= n(0) xor n(1);
end;
