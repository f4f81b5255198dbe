export let P0: f64 = 0.9, P1: f64 = 1, P2: f64 = 20000, P3: f64 = 4, P4: f64 = 0.2, P5: f64 = 3, P6: f64 = 0, P7: f64 = 0, P8: f64 = 0, P9: f64 = 0;
export let S0: f64 = 0, S1: f64 = 0, S2: f64 = 0, S3: f64 = 0;
export function tune(i: i32, v: f64): void { if(i==0)P0=v; if(i==1)P1=v; if(i==2)P2=v; if(i==3)P3=v; if(i==4)P4=v; if(i==5)P5=v; if(i==6)P6=v; if(i==7)P7=v; if(i==8)P8=v; if(i==9)P9=v; }
export function count(i: i32): void { if(i==0)S0++; if(i==1)S1++; if(i==2)S2++; if(i==3)S3++; }
export function stat(i: i32): f64 { return i==0?S0:i==1?S1:i==2?S2:S3; }
