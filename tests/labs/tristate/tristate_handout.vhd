-- A plain tri-state buffer, as the lab handout gives it.
architecture handout of tristate is
begin
  with enable_i select pin_io <= data_i when '1', 'Z' when others;
  data_o <= pin_io;
end architecture;
