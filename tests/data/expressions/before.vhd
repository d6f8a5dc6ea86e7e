package p is type mode_t is record h, v : natural; bits : bit_vector(1 to 3); end record;
type modes_t is array (1 to 2) of mode_t; constant late : integer;
constant modes : modes_t := ((640, 480, "101"), (v => 600, h => 800, bits => o"2"));
type state_t is (idle, busy, done); subtype byte_t is unsigned(7 downto 0); end;
package body p is constant late : integer := 12; end;
entity t is generic (free : integer := 1); end; architecture r of t is begin
a : entity work.e generic map (4, differs => 1); b : entity work.e generic map (2 + 2); end;
entity e is generic (agreed, differs, kept : integer := 9; top : integer := work.p.late);
port (v : in std_logic_vector(agreed - 1 downto 0)); end;
architecture r of e is signal u : byte_t; signal n : integer range 33 downto -1;
signal m : modes_t; signal same : signed(v'reverse_range); constant i : integer := 5;
constant mask : byte_t := (7 | 1 downto 0 => '1', others => '0');
constant circle : integer := circle + circle; constant open_bits : bit_vector := x"A";
function ceil(x : real) return byte_t is begin return u; end;
begin process begin for i in 1 to 3 loop q <=
