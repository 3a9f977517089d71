grammar DataPrepper;
root : EOF ;
WS : ' ' -> skip ;
