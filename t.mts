import {theorem, auto} from "./anywidth.ts";
import {solvers} from "./lemmas/wiring/smt.ts";
import {Auto} from "./src/automation/auto.ts";
import {showGoal} from "./src/tactics/goal.ts";
const p=Auto.prototype.prove;
Auto.prototype.prove=function(g){ for (const k of ["indices","listValues"]) {const f=this.knowledge[k]; this.knowledge[k]=(g,b,e)=>{console.log(k,showGoal(g)); const r=f(g,b,e); console.log(!!r); return r}}; return p.call(this,g)};
console.log(theorem("a","forall (x y : bv n), rev(x & ~y) = rev(x) & ~rev(y)", auto()).run());
